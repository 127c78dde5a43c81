import { expect, test } from 'vitest';
import { conform, statuses } from '../support/cli.js';
import { project } from '../support/project.js';

// In the manner of a toml-test decoder: the document on stdin, JSON on stdout, exit 1 to refuse.
const DECODER = `
const text = require('fs').readFileSync(0, 'latin1');
if (process.argv.length > 2) process.exit(9);
if (!text.includes('=')) { console.error('no pair'); process.exit(1); }
console.log(JSON.stringify({ pairs: text.split('\\n').filter(Boolean).map((line) => line.split('=')) }));
`;
const VALID = { inputs: 'valid/**/*.ini', 'output-extension': '.json', compare: 'json' };

function corpus(files, suites = [VALID, { inputs: 'invalid/*', reject: true }]) {
  const config = (entries) => ({ suites: entries, implementations: { mine: { command: 'node decoder.cjs' } } });
  const made = project({
    'conformance.yaml': config(suites),
    'decoder.cjs': DECODER,
    'valid/a.ini': Buffer.from('a=\xff\r\n', 'latin1'),
    'valid/a.json': '{ "pairs": [["a", "\\u00ff\\r"]] }',
    'invalid/b.ini': 'b',
    ...files,
  });
  return { ...made, config, run: (...args) => conform(args, made) };
}

test('runs valid and invalid files byte for byte, and names the path of a JSON difference', async () => {
  const { run } = corpus({
    'valid/sub/c.ini': 'c=1',
    'valid/sub/c.json': '{"pairs":[["c","2"]]}',
    'invalid/d.ini': 'd=1',
  });
  const { code, results, stdout } = await run();
  expect(statuses(results)).toEqual({
    'valid/a.ini': 'passed',
    'valid/sub/c.ini': 'failed',
    'invalid/b.ini': 'passed',
    'invalid/d.ini': 'failed',
  });
  expect({ code, stdout }).toEqual({ code: 1, stdout: expect.stringContaining('$.pairs[0][1]') });
  expect(Object.keys(statuses((await run('valid/sub', 'invalid/b.ini')).results))).toEqual([
    'valid/sub/c.ini',
    'invalid/b.ini',
  ]);
});

test('an input without its expected file is an error, until --update writes it', async () => {
  const { run, read } = corpus({ 'valid/new.ini': 'n=1' });
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringMatching(/valid\/new.ini:1: .*"new.json"/) });
  expect((await run('--update')).code).toBe(0);
  expect(read('valid/new.json')).toBe('{"pairs":[["n","1"]]}\n');
});

test('an absolute glob gives ids that hold on any machine, and one that matches nothing is an error', async () => {
  const { run, write, path, config } = corpus({});
  write('conformance.yaml', config([{ ...VALID, inputs: path('valid/**/*.ini') }]));
  expect(statuses((await run()).results)).toEqual({ 'valid/a.ini': 'passed' });
  write('conformance.yaml', config([VALID, { inputs: 'valid/*.toml', reject: true }]));
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining('matches no input') });
});

test.for([
  ['(expected, actual) => JSON.parse(expected).pairs.length === JSON.parse(actual).pairs.length', 0, 'PASS'],
  ['async () => true', 0, 'PASS'],
  ['async () => false', 1, 'by judge.mjs'],
  ['() => "too few pairs"', 1, 'too few pairs'],
  ['() => {}', 1, 'must return true'],
  ['() => { throw new Error("oops") }', 1, 'threw: oops'],
  ['42', 2, 'not a function'],
  ['(', 2, 'cannot load the comparator'],
])('the comparator %s gives exit %i', async ([source, exitCode, said]) => {
  const { code, stdout, stderr } = await corpus({ 'judge.mjs': `export default ${source};` }, [
    { ...VALID, compare: './judge.mjs' },
  ]).run();
  expect(code).toEqual(exitCode);
  expect(stdout + stderr).toContain(said);
});
