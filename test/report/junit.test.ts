import { expect, test } from 'vitest';
import { printable } from '../../harness/support/printable.js';
import { parseJunit } from './parse-junit.js';
import {
  caseOf,
  GREEN,
  HOSTILE_TEXTS,
  hostile,
  MISSING_TOOLCHAIN,
  MIXED,
  PASSED,
  QUIETLY_RED,
  resultsOf,
  wrong,
} from './samples.js';

test('each result is a test, and a wrong answer is told apart from no answer', () => {
  expect(parseJunit(MIXED).tests.map(({ classname, name, kind }) => `${classname} | ${name} | ${kind}`)).toEqual([
    'c.lines_test_tce | Lines > passes [c] | passed',
    'c.lines_test_tce | Lines > is excused [c] | skipped',
    'c.lines_test_tce | Lines > counts spaces [c] | failure',
    'c.lines_test_tce | Lines > survives [c] | error',
    'go.lines_test_tce | Lines > passes [go] | passed',
    'go.lines_test_tce | Lines > is excused [go] | skipped',
    'go.lines_test_tce | Lines > counts spaces [go] | passed',
    'go.lines_test_tce | Lines > survives [go] | error',
    'go.lines_test_tce | Lines > was fixed [go] | failure',
  ]);
});

test('a failure has a message for Jenkins, and a text that stands alone for GitLab', () => {
  const [failure] = parseJunit(MIXED).red;
  expect(failure.message).toBe('wrong answer');
  for (const part of ['wrong answer', '│  word', '- 1 │level 2', '+ 1 │level 1', '--lang c', 'lines.test.tce:12']) {
    expect(failure.text).toContain(part);
  }
});

test('a known failure gives its reason but not its diff', () => {
  const { xml, red, tests } = parseJunit(GREEN);
  expect(red).toEqual([]);
  expect(tests[1].message).toBe('known to fail: counts bytes');
  expect(xml).not.toContain('excused answer');
});

test('a missing toolchain shows without failing', () => {
  const { red, tests } = parseJunit(MISSING_TOOLCHAIN);
  expect(red).toEqual([]);
  expect(tests).toContainEqual(expect.objectContaining({ kind: 'skipped', message: 'go was skipped: install Go' }));
});

test.for(QUIETLY_RED)('%s is one error', ([, results, words]) => {
  expect(parseJunit(results).red.map(({ text }) => text)).toEqual([expect.stringContaining(words)]);
});

test('names stay unique when escaping, cutting or dropping dots would make them equal', () => {
  const long = 'n'.repeat(5000);
  const ids = ['a.b > x', 'a_b > x', 'a_b > x (2)', 'a_b > x', 's > \t', 's > \\t', `s > ${long}1`, `s > ${long}2`];
  const cases = ids.map((id) => caseOf('', { 'v1.2': PASSED, v1_2: PASSED }, { id }));
  const { tests } = parseJunit(resultsOf(cases, [{ name: 'v1.2' }, { name: 'v1_2' }]));
  expect(tests).toHaveLength(16);
  for (const { classname } of tests) expect(classname.split('.')).toHaveLength(2);
});

test.for(HOSTILE_TEXTS)('hostile text %# stays text', (text) => {
  const { tests } = parseJunit(hostile(text));
  expect(tests.map(({ kind }) => kind).join()).toBe('error,error,failure,skipped,skipped,skipped');
  expect(tests[2].message).toBe(printable(text));
  expect(tests[2].text).toContain(`+ 1 │${printable(text)}`);
});

test('a test has its file, line and tags, and a name that tells its implementation', () => {
  const here = caseOf('here', { c: wrong(), go: wrong() }, { line: 12, tags: ['v1', 'a&b'] });
  const fetched = caseOf('fetched', { c: wrong() }, { file: '/cache/suite/a.tce' });
  const [first, second, third] = parseJunit(resultsOf([here, fetched])).tests;
  expect(first).toMatchObject({
    name: 'Lines > here [c]',
    file: 'project/suites/lines.test.tce',
    line: '12',
    tag: ['v1', 'a&b'],
  });
  expect(third.name).toBe('Lines > here [go]');
  expect(second.file).toBeUndefined();
  expect(second.line).toBeUndefined();
  expect(second.text).toContain('at /cache/suite/a.tce:5');
});
