import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { project } from '../support/project.js';
import { allPassed, evaluate, projectWith, run } from './support.js';

const LIBRARY = `
import { execSync } from 'node:child_process';
import fs from 'node:fs';
console.log('while importing');
class e extends Error {}
class Worse extends e {}
class Node { kind = 'node'; }
export { e as Bad };
const raise = (thrown) => { throw thrown; };
const later = (act) => new Promise((done) => setTimeout(done, 1)).then(act);
export const run = (text) => eval(text);
export const echo = (...args) => args.map((arg) => (Buffer.isBuffer(arg) ? arg.toString('hex') : String(arg))).join();
`;
const FILES = { 'lib.mjs': LIBRARY };
const MINE = { js: './lib.mjs:run', refuses: ['Bad', 'SyntaxError', 'Named', 'String'] };

test('answers with text, bytes or JSON, and refuses by the listed exceptions and their subclasses', async () => {
  const rows = [
    ['"é\\r\\n😀"', 'é\r\n😀'],
    ['new Uint8Array([255, 0])', Buffer.from([255, 0])],
    ['({ é: [1, -0, null, true, new Node(), new URL("a:b")] })', '{"é":[1,-0,null,true,{"kind":"node"},"a:b"]}'],
    ['["\\ud800"]', '["\\ud800"]'],
    ['Array(2).fill([1])', '[[1],[1]]'],
    ['later(() => "async")', 'async'],
    ['({ then: (done) => done("thenable") })', 'thenable'],
    ['raise(new e())'],
    ['later(() => raise(new Worse("no")))'],
    ['raise(new (class extends SyntaxError {})())'],
    ['raise(Object.assign(new Error(), { name: "Named" }))'],
    ['raise("text")'],
  ];
  expect(await evaluate(MINE, FILES, rows)).toEqual(allPassed(rows));
});

test('nothing that the library prints, reads or leaves running touches the protocol', async () => {
  const rows = [
    ['console.log("0 ok 1"), "a"', 'a'],
    ['fs.writeSync(1, "x"), "b"', 'b'],
    ['execSync("echo x", { stdio: "inherit" }), "c"', 'c'],
    ['fs.readFileSync(0) + "d"', 'd'],
    ['setInterval(() => {}, 1000), process.exitCode = 1, "e"', 'e'],
  ];
  expect(await evaluate(MINE, FILES, rows)).toEqual(allPassed(rows));
});

test('the relay that stands in for sh on Windows keeps the protocol apart too', () => {
  const [relay, main] = ['relay.js', 'main.js'].map((name) => join(ROOT, 'adapters/common/js/call', name));
  const args = [relay, main, '"lib.mjs:run"', '{"refuses": []}'];
  const input = '7 0 24 0\nfs.writeSync(1, "stray")';
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: project(FILES).cwd,
    input,
    encoding: 'utf8',
  });
  expect([status, stdout, stderr]).toEqual([
    0,
    expect.stringMatching(/^conform 1 .*\n7 ok 1\n5$/),
    'while importing\nstray',
  ]);
});

test('a class is constructed', async () => {
  const rows = [['http://a/b/../c', '"http://a/c"'], ['no address']];
  expect(await evaluate({ js: 'node:url:URL', refuses: ['TypeError'] }, {}, rows)).toEqual(allPassed(rows));
});

test('any other exception is a failure, and a value that JSON cannot hold is an error that names it', async () => {
  const errors = {
    'raise(new RangeError("far"))':
      /^failed: the library threw RangeError: far\n.*lib\.mjs:11.*add RangeError to "refuses", which has only TypeError/s,
    'raise(null)': /^failed: the library threw null/,
    'process.exit(0)': /^crashed/,
    'new Promise(() => {})': /^error: .*never settles/,
    'later(() => new Promise(() => {}))': /^error: .*never settles/,
    undefined: /^error: .*returned undefined at \$,/,
    '({ a: [0, NaN] })': /^error: .*NaN at \$\.a\[1\]/,
    '({ "a b": [undefined] })': /^error: .*undefined at \$\["a b"\]\[0\]/,
    '[1n]': /^error: .*the BigInt 1n/,
    'new Map([[1, 2]])': /^error: .*the Map/,
    '[new Date(0)]': /^error: .*the Date 1970/,
    '[Buffer.from("x")]': /^error: .*the Buffer/,
    '[() => {}]': /^error: .*the Function/,
    'const a = []; a.push({ again: a }); a': /^error: .*a cycle at \$\[0\]\.again/,
    '({ get a() { return null.b; } })': /^error: .*cannot be printed as JSON: TypeError/,
    '"\\udc00"': /^error: .*lone surrogate U\+DC00/,
  };
  const rows = Object.keys(errors).map((input) => [input, 'x']);
  const told = await evaluate({ ...MINE, refuses: ['TypeError'] }, FILES, rows);
  for (const [input, pattern] of Object.entries(errors)) expect.soft(told[input]).toMatch(pattern);
});

test('gives the input as text, bytes or arguments', async () => {
  const echo = { js: './lib.mjs:echo', refuses: ['Error'] };
  const implementations = {
    text: echo,
    strict: { ...echo, refuses: ['UnicodeDecodeError'] },
    bytes: { ...echo, 'input-as': 'bytes' },
    members: { ...echo, arguments: ['a', 'b', 'c'] },
    json: { ...echo, 'output-as': 'json' },
  };
  const cases = {
    text: ['\ufeffé\r\n', '\ufeffé\r\n'],
    bytes: [Buffer.from([255]), 'ff'],
    members: ['{"b": null, "z": 0}', 'undefined,null'],
    json: ['x', '"x"'],
    strict: [Buffer.from([255])],
    other: ['{"z": 0}'],
  };
  const ran = await run(projectWith(implementations, FILES, cases));
  for (const name of Object.keys(implementations)) expect.soft(ran[name].cases[name], name).toBe('passed');
  expect(ran.text.cases.strict).toMatch(/^error: .*not UTF-8.*input-as: bytes/);
  expect(ran.members.cases.text).toMatch(/^error: .*not JSON/);
  expect(ran.members.cases.other).toMatch(/^error: .*JSON object with a, b, c/);
});

test('json-sequence prints a line for each item, and a generator may refuse', async () => {
  const rows = [
    ['["a", {}]', '"a"\n{}\n'],
    ['[].values()', ''],
    ['(async function* () { yield later(() => 1); yield 2; })()', '1\n2\n'],
    ['"text"', 'text'],
    ['(function* () { yield 1; throw new e(); })()'],
  ];
  expect(await evaluate({ ...MINE, 'output-as': 'json-sequence' }, FILES, [...rows, ['new Map()', 'x']])).toEqual({
    ...allPassed(rows),
    'new Map()': expect.stringMatching(/^error: .*the Map.*Return a list/),
  });
});
