import { symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, SEEDED } from '../support/properties.js';
import { diagnosticsOf, withSources } from '../support/suites.js';

const SOURCE = { data: 't.*', each: '*/tests/*', input: '${in}', output: '${out}' };
const GROUPS = [
  {
    title: 'g',
    tests: [
      { in: 'é😀', out: [1, { a: 2 }] },
      { in: 'b', out: 'c' },
    ],
  },
];
const SAMPLES = {
  't.json': JSON.stringify(GROUPS, null, 1),
  't.jsonl': `${JSON.stringify(GROUPS[0])}\n${JSON.stringify(GROUPS[0])}\n`,
  't.yaml':
    '- title: g\n  tests:\n    - in: |\n        é😀\n        two\n      out: &a [1, {a: 2}]\n    - {in: b, out: *a}\n',
};

test.for(Object.entries(SAMPLES))('%s reads the same with a byte-order mark, UTF-16 or CRLF', ([file, text]) => {
  const { load, write } = withSources([SOURCE], { [file]: text });
  const { cases, digest } = load();
  const windows = `\uFEFF${text.replaceAll('\n', '\r\n')}`;
  for (const bytes of [Buffer.from(windows), Buffer.from(windows, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
    write(file, bytes);
    expect(load()).toMatchObject({ cases, digest });
  }
  write(file, text.replace('b', 'x'));
  expect(load().digest).not.toBe(digest);
});

test.for(Object.entries(SAMPLES))('a damaged %s gives cases or located errors', ([file, text]) => {
  const { load, write } = withSources([SOURCE]);
  const isLocated = ({ file, line, cause, fix }) => file && line > 0 && cause && fix;
  fc.assert(
    fc.property(damaged(Buffer.from(text)), (bytes) => {
      write(file, bytes);
      expect(diagnosticsOf(load).filter((one) => !isLocated(one))).toEqual([]);
    }),
    { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 10) },
  );
});

test.for([
  [
    { each: 'tests/*' },
    /"each: tests\/\*" leads to no item\n.*t.json holds \[\{title, tests: \[\{in, out\}\]\}\].*"\*\/tests\/\*"/,
  ],
  [{ output: '${uot}' }, /no item has the field \$\{uot\}\n.*Did you mean "out".*in, out, title, tests/],
  [{ 'reject-if': '${error}' }, /no item has the field \$\{error\}/],
  [{ input: { a: '${in}', b: '${../../title}' } }, /no item has the field \$\{..\/..\/title\}/],
  [{ input: undefined }, /no "input".*holds/s],
  [{ input: 'in' }, /"input" names no field/],
  [{ input: { a: 'in' }, output: undefined, accept: true }, /"input" names no field/],
  [{ each: '*' }, /no item at "each: \*" has \$\{in\} or \$\{out\}\n.*"\*\/tests\/\*"/],
  [{ 'only-if': '${in} == z' }, /holds for no item/],
  [{ data: 'u.json' }, /matches no file/],
  [{ data: 'absent/*.json' }, /matches no file/],
  [{ input: '${in' }, /not a complete field/],
  [{ 'reject-if': 'error' }, /not a condition/],
  [{ 'reject-if': '${in} = b' }, /not a condition/],
  [{ reject: true }, /both "reject" and "output"/],
  [{ accept: true }, /both "accept" and "output"/],
  [{ message: 'x' }, /"message" is for refusals/],
  [{ expected: 'x' }, /unknown setting "expected"\n *The settings are: .*output,/],
  [{ ouputs: 'x' }, /Did you mean "outputs"/],
])('the mistake %j gets one error, in the config', ([change, message]) => {
  const errors = withSources([{ ...SOURCE, ...change }], { 't.json': GROUPS }).errors();
  expect(errors).toEqual([expect.stringMatching(message)]);
  expect(errors[0]).toMatch(/^conformance.yaml:\d+: /);
});

test.for(['input: {a: ${in}}', 'args: [${in}]'])('the unquoted field in %s is one error', (setting) => {
  const errors = withSources(`suites:\n  - data: t.json\n    ${setting}\n`).errors();
  expect(errors).toEqual([expect.stringMatching(/^conformance.yaml:3: .*\n.*put a field in quotes/)]);
});

test('a comparison that refuses no item gets a warning', () => {
  const warningsOf = (text) =>
    withSources([{ ...SOURCE, 'reject-if': `\${out} == ${text}` }], { 't.json': GROUPS }).load().warnings;
  expect(warningsOf('c')).toEqual([]);
  expect(warningsOf('z')).toEqual([expect.stringContaining('holds for no item')]);
});

test('a map of groups is shown once, with the path to its cases', () => {
  const group = {
    level: 1,
    cases: [
      ['a', 'b'],
      ['c', 'd'],
    ],
  };
  expect(withSources([{ data: 't.json', input: '${0}' }], { 't.json': { x: group, y: group } }).errors()).toEqual([
    expect.stringContaining('holds {*: {level, cases: [[...]]}}. Its cases may be at each: "*/cases/*".'),
  ]);
});

test('a key from a field must be one line', () => {
  const made = withSources([{ data: 't.json', input: '${0}', key: '${0}' }], { 't.json': [['a\nb']] });
  expect(made.errors()).toEqual([expect.stringMatching(/^t.json:2: .*cannot be a key/)]);
});

const bomb = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join('\n');

test.for([
  ['t.json', '[{"tests": [\n{"in": 1 "out": 2}]}]', /^t.json:2: invalid JSON: comma expected/],
  ['t.json', '', /^t.json:1: invalid JSON/],
  ['t.json', '[]\n[]', /^t.json:2: invalid JSON.*\n.*"format"/],
  ['t.json', '['.repeat(100_000), /^t.json:1: .*1000 deep/],
  ['t.json', Buffer.from('[\n"\xe9"]', 'latin1'), /^t.json:2: .*not UTF-8/],
  ['t.json', '[{"tests": [{"in": 1, "out": 2},\n{"in": 1}]}]', /^t.json:2: .*no expectation in \$\{out\}/],
  ['t.json', '[{"tests": [{"in": 1, "out": 2},\n{"out": 1}]}]', /^t.json:2: .*no input: it lacks \$\{in\}/],
  ['t.jsonl', '{}\n{]\n', /^t.jsonl:2: invalid JSON/],
  ['t.yaml', 'a: 1\nb: "', /^t.yaml:2: invalid YAML/],
  ['t.yaml', `${'['.repeat(5000)}${']'.repeat(5000)}`, /^t.yaml:1: .*deep/],
  ['t.yaml', 'a: &a [*a]', /^t.yaml:1: the alias/],
  ['t.yaml', `a0: &a0 x\n${bomb}`, /aliases make this value too large/],
  ['t.yaml', '- tests:\n  - in: a\n    out: [.inf]', /^t.yaml:3: JSON cannot hold the number .inf/],
])('a bad %s is one error (%#)', ([file, text, message]) => {
  expect(withSources([SOURCE], { [file]: text }).errors()).toEqual([expect.stringMatching(message)]);
});

test('a value may be nested almost 1,000 deep', () => {
  const deep = '['.repeat(990) + ']'.repeat(990);
  const { cases } = withSources([SOURCE], { 't.json': `[{"tests": [{"in": ${deep}, "out": 1}]}]` }).load();
  expect(`${cases[0].input}`).toBe(deep);
});

test('one mistake in many items is told a few times, and counted', () => {
  const tests = [{ in: 1, out: 1 }, ...Array(300).fill({ in: 1 })];
  const errors = withSources([SOURCE], { 't.json': [{ tests }] }).errors();
  expect(errors.length).toBe(5);
  expect(errors.at(-1)).toContain('295 more');
});

test('a file or group that gives no case gets a warning, unless another source reads it', () => {
  const files = { 't.json': [...GROUPS, { tsets: [{ in: 1, out: 1 }] }], 't.yaml': '- tsets: [{in: 1, out: 1}]' };
  expect(withSources([SOURCE], files).load().warnings).toEqual([
    expect.stringMatching(/t.json:\d+: "each: \*\/tests\/\*" leads to no item here/),
    expect.stringMatching(/t.yaml:1: .*no item in this file/),
  ]);
  expect(withSources([SOURCE, { ...SOURCE, each: '*/tsets/*' }], files).load().warnings).toEqual([]);
});

test('files of one name stay apart, a linked one loads once, and none can be updated', () => {
  const { load, path } = withSources([{ ...SOURCE, data: '*/*.json' }], { 'v1/t.json': GROUPS, 'v2/t.json': GROUPS });
  symlinkSync(path('v2'), path('latest'), 'junction');
  const { cases } = load();
  expect(cases.map(({ suite }) => suite)).toEqual(['v1/t.json', 'v1/t.json', 'v2/t.json', 'v2/t.json']);
  expect(cases[0]).toMatchObject({ id: 'v1/t.json > #1 > #1', file: path('v1/t.json'), readOnly: expect.any(String) });
});

test.for([
  ['t.json', /^t.json:1: this is not a .tce suite\n.*- data: t.json/],
  ['spec.md', /^spec.md:1: this is not a .tce suite\n.*"loader"/],
  ['*.json', /holds no suite\n.*"data"/],
])('naming %s as a suite gets one helpful error', ([name, message]) => {
  const files = { 't.json': GROUPS, 'spec.md': '# Spec\n\nWe\ndescribe it\n here.\n\nMore text.\n' };
  expect(withSources([name], files).errors()).toEqual([expect.stringMatching(message)]);
});
