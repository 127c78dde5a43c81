import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { renderJunit } from '../../harness/report/junit.js';
import { printable } from '../../harness/support/printable.js';
import {
  caseOf,
  GREEN,
  HOSTILE_TEXTS,
  hostile,
  huge,
  joined,
  MISSING_TOOLCHAIN,
  MIXED,
  PASSED,
  QUIETLY_RED,
  resultsOf,
  wrong,
} from './samples.js';

/** Parses strictly, and checks what holds for every report: true totals and unique names. */
function parse(results) {
  const xml = joined(renderJunit(results, (file) => (file.startsWith('/') ? undefined : `project/${file}`)));
  const parser = new SaxesParser();
  const tests = [];
  const open = [];
  parser.on('opentag', ({ name, attributes }) => {
    open.push({ name, attributes, first: tests.length });
    if (name === 'testcase') tests.push({ ...attributes, kind: 'passed', text: '' });
    else if (name === 'property' && open.at(-3).name === 'testcase') tests.at(-1)[attributes.name] = attributes.value;
    else if (name !== 'properties' && open.at(-2)?.name === 'testcase')
      Object.assign(tests.at(-1), attributes, { kind: name });
  });
  parser.on('text', (text) => {
    if (open.at(-2)?.name === 'testcase') tests.at(-1).text += text;
  });
  parser.on('closetag', () => {
    const { name, attributes, first } = open.pop();
    if (!name.startsWith('testsuite')) return;
    const count = (kind) => String(tests.slice(first).filter((each) => !kind || each.kind === kind).length);
    const totals = { tests: count(), failures: count('failure'), errors: count('error'), skipped: count('skipped') };
    expect(attributes).toMatchObject(totals);
  });
  parser.write(xml).close();
  expect(xml.isWellFormed()).toBe(true);
  expect(new Set(tests.map(({ classname, name }) => `${classname}\n${name}`)).size).toBe(tests.length);
  const red = tests.filter(({ kind }) => kind === 'failure' || kind === 'error');
  return { xml, tests, red, bytes: Buffer.byteLength(xml) };
}

test('each result is a test, and a wrong answer is told apart from no answer', () => {
  expect(parse(MIXED).tests.map(({ classname, name, kind }) => `${classname} | ${name} | ${kind}`)).toEqual([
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
  const [failure] = parse(MIXED).red;
  expect(failure.message).toBe('wrong answer');
  for (const part of ['wrong answer', '│  word', '- 1 │level 2', '+ 1 │level 1', '--lang c', 'lines.test.tce:12']) {
    expect(failure.text).toContain(part);
  }
});

test('a known failure gives its reason but not its diff', () => {
  const { xml, red, tests } = parse(GREEN);
  expect(red).toEqual([]);
  expect(tests[1].message).toBe('known to fail: counts bytes');
  expect(xml).not.toContain('excused answer');
});

test('a missing toolchain shows without failing', () => {
  const { red, tests } = parse(MISSING_TOOLCHAIN);
  expect(red).toEqual([]);
  expect(tests).toContainEqual(expect.objectContaining({ kind: 'skipped', message: 'go was skipped: install Go' }));
});

test.for(QUIETLY_RED)('%s is one error', ([, results, words]) => {
  expect(parse(results).red.map(({ text }) => text)).toEqual([expect.stringContaining(words)]);
});

test('names stay unique when escaping, cutting or dropping dots would make them equal', () => {
  const long = 'n'.repeat(5000);
  const ids = ['a.b > x', 'a_b > x', 'a_b > x (2)', 'a_b > x', 's > \t', 's > \\t', `s > ${long}1`, `s > ${long}2`];
  const cases = ids.map((id) => caseOf('', { 'v1.2': PASSED, v1_2: PASSED }, { id }));
  const { tests } = parse(resultsOf(cases, [{ name: 'v1.2' }, { name: 'v1_2' }]));
  expect(tests).toHaveLength(16);
  for (const { classname } of tests) expect(classname.split('.')).toHaveLength(2);
});

test.for(HOSTILE_TEXTS)('hostile text %# stays text', (text) => {
  const { tests } = parse(hostile(text));
  expect(tests.map(({ kind }) => kind).join()).toBe('error,error,failure,skipped,skipped,skipped');
  expect(tests[2].message).toBe(printable(text));
  expect(tests[2].text).toContain(`+ 1 │${printable(text)}`);
});

test('past 30 MB, passes are counted together and every failure is still listed', () => {
  const { bytes, tests, red } = parse(huge((index, name) => (index > 99_990 && name === 'rust' ? wrong() : PASSED)));
  expect(bytes).toBeLessThan(30_000_000);
  expect(red).toHaveLength(9);
  expect(red.at(-1).text).toContain('+ 1 │level 1');
  expect(resultsStoodFor(tests)).toBe(500_000);
});

test('when failures alone pass 30 MB, the rest are counted in a failing test', () => {
  const { bytes, tests, red } = parse(huge((index) => wrong(`ä${index}`)));
  expect(bytes).toBeLessThan(30_000_000);
  expect(red).toHaveLength(tests.length);
  expect(resultsStoodFor(red)).toBe(500_000);
});

function resultsStoodFor(tests) {
  return tests.reduce((sum, { name }) => sum + Number(/^([\d,]+) more/.exec(name)?.[1].replaceAll(',', '') ?? 1), 0);
}
