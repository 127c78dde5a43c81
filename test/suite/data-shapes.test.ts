// The ways in which formats keep their cases in data files, each loaded from config alone.
import { expect, test } from 'vitest';
import { expected, withSources } from '../support/suites.js';

function casesIn(content, source, file = 't.json') {
  const { cases, warnings } = withSources([{ data: file, ...source }], { [file]: content }).load();
  expect(warnings).toEqual([]);
  return cases;
}

const summaries = (...args) => casesIn(...args).map((one) => `${one.name}: ${one.input} -> ${expected(one)}`);

test('groups lend their fields to their cases', () => {
  const groups = [
    {
      title: 'g',
      base: 2,
      tests: [
        { title: 'a', n: 1, want: 3 },
        { title: 'b', base: 5, n: 'x', want: 'y' },
      ],
    },
  ];
  const source = {
    each: '*/tests/*',
    name: '${../title} > ${title}',
    input: { b: '${base}', n: '${n}' },
    output: '${want}',
  };
  expect(summaries(groups, source)).toEqual(['g > a: {"b":2,"n":1} -> 3', 'g > b: {"b":5,"n":"x"} -> y']);
});

test('a map of groups, with two-item cases whose answer is text, a list of answers or false', () => {
  const groups = {
    first: {
      vars: { v: 1 },
      cases: [
        ['a', 'A'],
        ['b', ['B', 'BB']],
        ['c', false],
        ['d', 'false'],
      ],
    },
  };
  const source = {
    each: '*/cases/*',
    name: '${../@key} ${0}',
    input: ['${0}', '${vars}'],
    outputs: '${1}',
    'reject-if': '${1} == false',
  };
  expect(summaries(groups, source)).toEqual([
    'first a: ["a",{"v":1}] -> A',
    'first b: ["b",{"v":1}] -> B | BB',
    'first c: ["c",{"v":1}] -> reject',
    'first d: ["d",{"v":1}] -> false',
  ]);
});

test('comments between the cases are passed over, and a short case takes nothing from its neighbours', () => {
  const source = { input: '${0}', output: '${2}', compare: 'json', 'missing-output': 'skip' };
  expect(summaries(['# one', ['a', 0, null], ['b', 0, false], 7, ['c', 0, 'x'], ['d']], source)).toEqual([
    '#2: a -> null',
    '#3: b -> false',
    '#5: c -> "x"',
    '#6: d -> skip',
  ]);
});

test('a case in a map does not take its sibling for a field', () => {
  const cases = { error: { in: 'a', error: true }, fine: { in: 'b', out: 'B' } };
  expect(summaries(cases, { input: '${in}', output: '${out}', 'reject-if': '${error}' })).toEqual([
    'error: a -> reject',
    'fine: b -> B',
  ]);
});

test('flags for "must fail" and "may fail", and the name of the error', () => {
  const items = [
    { in: 'a', out: 1, bad: false },
    { in: 'b', out: 2, lax: true, bad: null },
    { in: 'c', out: null, bad: true },
    { in: 'd', bad: 'syntax' },
  ];
  const source = {
    input: '${in}',
    output: '${out}',
    'reject-if': '${bad}',
    message: '${bad}',
    'may-reject-if': '${lax}',
  };
  expect(casesIn(items, source).map(expected)).toEqual(['1', '2 | reject', 'reject', 'reject syntax']);
});

test('one answer or a list of them, where an answer may itself be a list', () => {
  const items = [
    { q: 'a', result: [1, 2] },
    {
      q: 'b',
      results: [
        [1, 2],
        [2, 1],
      ],
    },
    { q: 'c', result: [] },
  ];
  const source = { input: '${q}', output: '${result}', outputs: '${results}', compare: 'json' };
  expect(casesIn(items, source).map(expected)).toEqual(['[1,2]', '[1,2] | [2,1]', '[]']);
});

test.for([
  ['skip', 'skip'],
  ['accept', 'accept'],
  ['reject', 'reject'],
  ['reference', 'reference'],
])('under "missing-output: %s" an entry with no expectation is %s', ([rule, meaning]) => {
  const source = { input: '${in}', output: '${out}', 'missing-output': rule };
  expect(casesIn([{ in: 'a', out: '' }, { in: 'b' }], source).map(expected)).toEqual(['', meaning]);
});

test('tags, keys and arguments come from fields, and entries may be disabled or left out', () => {
  const items = [
    { kind: 'parse', level: 1, tags: ['x', 'y'], in: 'a', q: '-q' },
    { kind: 'build', level: 2, in: 'b', q: 2, off: true },
    { note: 'no case' },
  ];
  const source = {
    input: '${in}',
    args: ['${q}'],
    accept: true,
    key: '${kind}',
    tags: ['${tags}', 'level-${level}', 'all'],
  };
  const cases = casesIn(items, { ...source, 'skip-if': '${off}', 'only-if': '${in}' });
  expect(cases.map(({ key, tags, skip, args }) => [key, tags, skip, args.join()])).toEqual([
    ['parse', ['x', 'y', 'level-1', 'all'], undefined, '-q'],
    ['build', ['level-2', 'all'], 'skip-if: ${off}', '2'],
  ]);
  expect(casesIn(items, { ...source, 'only-if': '${kind} == pa*' })).toHaveLength(1);
});

test('a map leaves out what an item lacks, and may spread an answer over fields', () => {
  const items = [
    { t: 'a', extra: { p: 'q' }, url: { host: 'h' }, port: 1 },
    { t: 'b', url: { host: 'i' }, alt: 2 },
  ];
  const source = {
    input: { t: '${t}', extra: '${extra}', strict: 'true', v: '1.0' },
    output: { host: '${url/host}', port: '${port|alt}' },
  };
  expect(summaries(items, source)).toEqual([
    '#1: {"t":"a","extra":{"p":"q"},"strict":true,"v":"1.0"} -> {"host":"h","port":1}',
    '#2: {"t":"b","strict":true,"v":"1.0"} -> {"host":"i","port":2}',
  ]);
});

test('plain strings are cases when the source asks for them', () => {
  expect(summaries({ bad: ['x', ''] }, { each: 'bad/*', input: '${.}', reject: '^no' })).toEqual([
    '#1: x -> reject /^no/',
    '#2:  -> reject /^no/',
  ]);
  expect(summaries({ a: 'A' }, { input: '$${${@key}}', output: '${.}' })).toEqual(['a: ${a} -> A']);
});

test('groups may nest to any depth', () => {
  const tree = { n: 1, tests: [{ in: 'a' }], groups: [{ n: 2, groups: [{ tests: [{ in: 'b' }] }] }] };
  const cases = casesIn(tree, { each: '**/tests/*', input: '${in}${n}', accept: true });
  expect(cases.map(({ input }) => `${input}`)).toEqual(['a1', 'b2']);
});

test('bytes may be in hex or base64, and a string may be sent as JSON', () => {
  const [one] = casesIn([{ h: 'ff 00', b: '/wA=' }], {
    input: '${h}',
    'input-as': 'hex',
    output: '${b}',
    'output-as': 'base64',
  });
  expect([...one.input]).toEqual([255, 0]);
  expect([...one.expectation.bytes]).toEqual([255, 0]);
  const source = { input: '${a}', 'input-as': 'json', output: '${b}', 'output-as': 'text', compare: 'json' };
  expect(summaries([{ a: 'x', b: '[1]' }], source)).toEqual(['#1: "x" -> [1]']);
});

test('a manifest names the files of its cases', () => {
  const files = { 'm/list.json': [{ from: 'a.in', to: 'a.out' }], 'm/a.in': 'i', 'm/a.out': 'o' };
  const { load, path } = withSources([{ data: 'm/list.json', 'input-file': '${from}', 'output-file': '${to}' }], files);
  const { cases, sideFiles } = load();
  expect(cases.map((one) => [`${one.input}`, one.inputName, expected(one)])).toEqual([['i', 'a.in', 'o']]);
  expect(sideFiles.sort()).toEqual(Object.keys(files).map(path).sort());
});

test('numbers keep their spelling, and a repeated name stays', () => {
  const text = '[{"in": [1.0, -0, 1E400, 12345678901234567890123, {"a": 1, "a": 2}], "out": 1.10}, // why\n]';
  expect(summaries(text, { input: '${in}', output: '${out}' })).toEqual([
    '#1: [1.0,-0,1E400,12345678901234567890123,{"a":1,"a":2}] -> 1.10',
  ]);
});

test('YAML has anchors, merges and its own numbers', () => {
  const text = `base: &base {n: [1.0, 0x1F, +007, -.5, 2., 12345678901234567890123, "1", ~, no]}
tests:
  - <<: *base
    out: 010
  - n: !custom text
    out: |
      block
`;
  const cases = casesIn(text, { each: 'tests/*', input: '${n}', output: '${out}' }, 't.yml');
  expect(cases.map((one) => [one.line, `${one.input}`, expected(one)])).toEqual([
    [3, '[1.0,31,7,-0.5,2.0,12345678901234567890123,"1",null,"no"]', '010'],
    [5, 'text', 'block\n'],
  ]);
});

test.for([
  ['t.jsonl', '{"in": "a"}\n\n# why\n{"in": "b"}\n', {}, [1, 4]],
  ['t.txt', '{"in": "a"}\n', { format: 'json-lines' }, [1]],
  ['t.yaml', 'in: a\n---\nin: b\n', {}, [1, 3]],
  ['t.yaml', '---\nin: a\n', { format: 'yaml-documents' }, [2]],
  ['t.test', '{\n"x":\n{"in": "a"}}', {}, [2]],
  ['t.json', '\n{"in": "a"}', { each: '.' }, [2]],
])('each case of %s keeps its line', ([file, text, source, lines]) => {
  expect(casesIn(text, { input: '${in}', accept: true, ...source }, file).map(({ line }) => line)).toEqual(lines);
});

test('names are one short visible line, and never the same', () => {
  const names = ['a\n\0b ', 'x', 'x', '', `${'y'.repeat(500)}1`, `${'y'.repeat(500)}2`];
  const ids = casesIn(
    names.map((name) => ({ name })),
    { name: '${name}', input: '${name}', accept: true },
  ).map(({ id }) => id);
  expect(ids.slice(0, 4)).toEqual(['t.json > a\\n\\x00b\\s', 't.json > x', 't.json > x (2)', 't.json > #4']);
  expect(ids.slice(4)).toEqual(Array(2).fill(expect.stringMatching(/^t.json > y{160}\.\.\. \w{6}$/)));
});

test('half of a surrogate pair is sent in JSON, and never as another character', () => {
  const text = '[{"in": "\\ud800"}]';
  expect(summaries(text, { input: { s: '${in}' }, accept: true })).toEqual(['#1: {"s":"\\ud800"} -> accept']);
  expect(casesIn(text, { input: '${in}', accept: true })[0].skip).toContain('surrogate');
});
