import { expect, test } from 'vitest';
import { expected, withSources } from '../support/suites.js';

function withLoader(code, files = {}, settings = {}) {
  const made = withSources([{ loader: './load.mjs', ...settings }], { 'load.mjs': code, ...files });
  return { ...made, load: () => made.load({ env: {} }), errors: () => made.errors({ env: {} }) };
}

test('a loader gives every kind of expectation, with its files and lines', () => {
  const { load, path } = withLoader(
    `export default async function* ({ read }) {
      setInterval(() => {}, 1000);
      yield { name: 'text', file: 'spec.txt', line: 2, input: read('spec.txt'), output: 'o', tags: ['own'], key: 'k' };
      yield { name: 'values', input: new Uint8Array([65]), outputs: [null, { a: [1] }], mayReject: true, args: ['-x'] };
      yield { name: 'any', input: '', accept: true, reject: false };
      yield { name: 'pattern', input: '', reject: /^no/gi };
      yield { name: 'message', input: '', reject: 'bad' };
      yield { name: 'open', input: '' };
    }`,
    { 'spec.txt': Buffer.from('\uFEFFé\r\n', 'utf16le') },
    { tags: ['all'], key: 'usual' },
  );
  const { cases } = load();
  expect(cases.map(expected)).toEqual([
    'o',
    'null | {"a":[1]} | reject',
    'accept',
    'reject /^no/i',
    'reject bad',
    'reference',
  ]);
  expect(cases.slice(0, 2)).toMatchObject([
    {
      id: 'spec.txt > text',
      file: path('spec.txt'),
      line: 2,
      input: Buffer.from('é\n'),
      tags: ['all', 'own'],
      key: 'k',
    },
    {
      id: 'load.mjs > values',
      input: Buffer.from('A'),
      args: [Buffer.from('-x')],
      key: 'usual',
      readOnly: expect.any(String),
    },
  ]);
});

test('all that a loader imports or reads is known, and it runs afresh each time', () => {
  const { load, path, write } = withLoader(
    `import { readdirSync, readFileSync } from 'node:fs';
    import { output } from './more.mjs';
    export default readdirSync('d').map((name) => ({ name, input: readFileSync('d/' + name), output }));`,
    { 'more.mjs': 'export const output = 1;', 'd/a': 'a' },
  );
  const first = load();
  expect(first.sideFiles.sort()).toEqual(['d/a', 'load.mjs', 'more.mjs'].map(path));
  expect(first.roots).toEqual([path('d')]);
  write('more.mjs', 'export const output = 2;');
  const second = load();
  expect(expected(second.cases[0])).toBe('2');
  expect(second.digest === first.digest).toBe(false);
});

test.for([
  ['() => {\nthrow new Error("oops") }', /^load.mjs:2: the loader failed: oops/],
  ['(', /the loader failed: Unexpected/],
  ['42', /gives no list of cases/],
  ['[]', /gave no case/],
  ['() => { const all = []; setTimeout(() => all.push({})); return all }', /changed after it was returned/],
  ['() => process.exit(0)', /ended before it gave its cases/],
  ['() => new Promise(() => {})', /ended before it gave its cases/],
  ['({ read }) => read("absent")', /absent: cannot read the file/],
  ['Array(50).fill({ name: "a", input: "", ouput: "" })', /unknown member "ouput" \(and 49 more.*\n.*"output"/],
])('the loader %j gets one error', ([code, message]) => {
  expect(withLoader(`export default ${code}`).errors()).toEqual([expect.stringMatching(message)]);
});

test('values are sent with the bytes that the second release gave them', () => {
  const sent = {
    'new Date(0)': '"1970-01-01T00:00:00.000Z"',
    'new (class extends Date { toISOString() { return "day" } })(0)': '"1970-01-01T00:00:00.000Z"',
    '[undefined, -0, { a: undefined }]': '[null,0,{}]',
    '[Buffer.from("a"), new Uint8Array(1), new String("s")]': '[{"type":"Buffer","data":[97]},{"0":0},"s"]',
    'new (class { a = 1; toJSON() { return "j" } })()': '{"a":1}',
  };
  const cases = Object.keys(sent).map((value, index) => `{ name: "${index}", input: ${value}, output: ${value} }`);
  const loaded = withLoader(`export default [${cases}];`).load().cases;
  expect(loaded.map(({ input }) => String(input))).toEqual(Object.values(sent));
  expect(loaded.map(expected)).toEqual(Object.values(sent));
});

test('toJSON gives the form of a plain object, and of an instance with no members', () => {
  const { load } = withLoader('export default [{ name: "a", input: [new URL("a:b"), { toJSON: () => 1 }] }];');
  expect(String(load().cases[0].input)).toBe('["a:b",1]');
});

test.for(['NaN', '1n', 'new Map()', '/a/', '() => 1', 'new ArrayBuffer(1)', 'new (class { #a = 1 })()'])(
  'a value that JSON would lose is an error: %s',
  (value) => {
    const { errors } = withLoader(`export default [{ name: "a", input: [${value}] }];`);
    expect(errors()).toEqual([expect.stringMatching(/the input of its case 1 cannot be sent/)]);
  },
);

test('each kind of bad case is told, by its number', () => {
  const bad = [
    '{ name: "a" }',
    '{ ...ok, output: "", reject: true }',
    '{ ...ok, output: "\\ud800" }',
    '{ ...ok, file: "absent" }',
    'null',
  ];
  expect(withLoader(`const ok = { name: 'a', input: '' }; export default [${bad}];`).errors()).toEqual(
    [
      /no usable "input".*case 1/s,
      /more than one expectation.*case 2/s,
      /cannot be sent: half of a surrogate/,
      /not a file/,
      /not an object/,
    ].map((message) => expect.stringMatching(message)),
  );
});
