import { expect, test } from 'vitest';
import { loadSources } from '../../harness/suite/load.js';
import { suiteAt } from '../../harness/suite/source.js';
import { project } from '../support/project.js';
import { casesOf, diagnosticsOf } from '../support/suites.js';

const output = (text, more = {}) => ({ kind: 'output', bytes: Buffer.from(text), ...more });

test('keys make a case each, on the line of their "it"', () => {
  const cases = casesOf('describe D\n keys a b\n it x\n it y\n  keys c\n it y\n  keys d\n it z\n  key e\n');
  expect(cases.map(({ name, key, line }) => [name, key, line])).toEqual([
    ['D > x (a)', 'a', 3],
    ['D > x (b)', 'b', 3],
    ['D > y (c)', 'c', 4],
    ['D > y (d)', 'd', 6],
    ['D > z', 'e', 8],
  ]);
});

test('the fields beneath "keys" hold for those keys alone', () => {
  const cases = casesOf('describe D\n it x\n  keys a b\n   output 1\n  keys c\n  input i\n  output 2\n');
  expect(cases.map(({ name, line, input, expectation }) => [name, line, `${input}`, expectation])).toEqual([
    ['D > x (a)', 3, 'i', output('1')],
    ['D > x (b)', 3, 'i', output('1')],
    ['D > x (c)', 5, 'i', output('2')],
  ]);
});

test('tags add to the inherited ones', () => {
  const cases = casesOf('describe D\n tags a\n it x\n  tags b, a\n  tags c\n it y\n');
  expect(cases.map(({ tags }) => tags)).toEqual([['a', 'b', 'c'], ['a']]);
});

test('alternatives go with the output that they follow, and "may-reject" with any answer', () => {
  const cases = casesOf(`describe D
 output 1
 or-output 2
 may-reject
 it inherits
 it adds
  or-output
   3
 it replaces
  output 4
 it accepts
  accept
 it refuses
  reject
describe E
 it accepts
  accept
`);
  expect(cases.map(({ expectation }) => expectation)).toEqual([
    output('1', { alternatives: [Buffer.from('2')], mayReject: true }),
    output('1', { alternatives: [Buffer.from('2'), Buffer.from('3')], mayReject: true }),
    output('4', { mayReject: true }),
    { kind: 'accept', mayReject: true },
    { kind: 'reject' },
    { kind: 'accept' },
  ]);
});

test("the config's way to compare serves the cases that name none", () => {
  const { cwd } = project({ 'a.tce': 'describe D\n it x\n it y\n  compare text\n' });
  const { cases } = loadSources([suiteAt('a.tce', { folder: cwd, defaultCompare: 'text-any-eol' })]);
  expect(cases.map(({ compare }) => compare)).toEqual(['text-any-eol', 'text']);
});

test('a sequence of JSON values may have any number of them', () => {
  const suite = (values) => `describe D\n it x\n  compare json-sequence\n  output ${values}\n`;
  for (const values of ['', '1 "a]" null', '{"a": [1]}\\n[{}]{}\\n']) expect(casesOf(suite(values))).toHaveLength(1);
});

test.for([
  ['  or-output a', 3, /follows no "output"/],
  ['  reject\n  or-output a', 4, /follows no "output"/],
  ['  accept\n  output a', 4, /conflicts with "accept"/],
  ['  accept all', 3, /takes no value/],
  ['  reject\n  may-reject', 4, /conflicts with "reject"/],
  ['  may-reject', 2, /no answer/],
  ['  compare json\n  output 1\n  or-output {', 5, /not JSON/],
  ['  compare json-sequence\n  output 1 [2', 4, /not JSON/],
  ['  compare json-sequence\n  output 1, 2', 4, /not JSON/],
  ['  tags ,', 3, /no value/],
  ['  keys', 3, /no value/],
  ['  key a\n  keys b', 4, /conflicts with "key"/],
  ['  keys a\n   key b', 4, /conflicts with "keys"/],
  ['  keys a\n  keys b a', 4, /"a" twice/],
  ['  keys a\n   it inner', 4, /inside a case/],
])('refuses %j', ([lines, line, message]) => {
  expect(diagnosticsOf(() => casesOf(`describe D\n it c\n${lines}\n`))).toMatchObject([
    { line, cause: expect.stringMatching(message) },
  ]);
});

test('an output cannot silently drop the alternatives above it', () => {
  expect(diagnosticsOf(() => casesOf('describe D\n output 1\n it c\n  or-output 2\n  output 3\n'))).toMatchObject([
    { line: 5, cause: expect.stringContaining('comes after "or-output"') },
  ]);
});
