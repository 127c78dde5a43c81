import { expect, onTestFinished, test } from 'vitest';
import { isGreen, runConformance } from '../../harness/index.js';
import { conform, start } from '../support/cli.js';
import { needTools } from '../support/toolchains.js';
import { projectWith } from './support.js';

const IMPLEMENTATIONS = { python: { python: 'front:shout' }, js: { js: './front.mjs:shout' } };
const FILES = {
  'front.py': 'from back import shout',
  'back.py': 'def shout(text): return text.upper()',
  'front.mjs': 'export { shout } from "./back.mjs";',
  'back.mjs': 'export const shout = (text) => text.toUpperCase();',
};

test('--watch reruns a function when a module that it imports is saved', async (context) => {
  needTools(context, 'python3');
  const made = projectWith(IMPLEMENTATIONS, FILES);
  const { child, output } = start(['--watch'], made);
  onTestFinished(() => child.kill('SIGKILL'));
  const comesToSay = (pattern) => expect.poll(() => output.stdout, { timeout: 30_000 }).toMatch(pattern);

  await comesToSay(/PASS.*Watching/s);
  made.write('back.py', FILES['back.py'].replace('upper', 'lower'));
  await comesToSay(/Reran 1 case on python\..*1 passed, 1 failed.*Watching/s);
  made.write('back.mjs', FILES['back.mjs'].replace('Upper', 'Lower'));
  await comesToSay(/Reran 1 case on js\..*0 passed, 2 failed/s);
});

test('fuzz finds where two functions differ', async (context) => {
  needTools(context, 'python3');
  const files = {
    ...FILES,
    'back.py': 'def shout(text): return text[:3].replace("a", "A")',
    'back.mjs': 'export const shout = (text) => text.replaceAll("a", "A");',
  };
  const made = projectWith(IMPLEMENTATIONS, files, { a: ['a', 'A'] }, { reference: 'js' });
  expect(await conform(['fuzz', '--runs', '100', '--seed', '1'], made)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/python.*wrong answer/),
  });
});

test('fuzz gives a function of text no input that is not UTF-8', async () => {
  const logging = `import { appendFileSync } from 'node:fs';
    import { isUtf8 } from 'node:buffer';
    export const bytes = (input) => (isUtf8(input) || appendFileSync('malformed', 'x'), 'A');
    export const text = () => 'A';`;
  const implementations = { bytes: { js: './lib.mjs:bytes', 'input-as': 'bytes' }, text: { js: './lib.mjs:text' } };
  const made = projectWith(implementations, { 'lib.mjs': logging, malformed: '' });
  expect(await conform(['fuzz', '--bytes', '--runs', '200', '--seed', '1'], made)).toMatchObject({ code: 0 });
  expect(made.read('malformed')).not.toBe('');
});

test('fuzz finds nothing between two copies of JSON:parse, but does when one loses an infinity', async () => {
  const parse = { js: 'JSON:parse', refuses: ['SyntaxError'], 'output-as': 'json' };
  const files = { 'lossy.mjs': 'export default (text) => JSON.parse(text, (_, x) => (x === Infinity ? null : x));' };
  const cases = { a: ['[1e99, "a"]', '[1e+99,"a"]'], b: ['1e300', '1e+300'] };
  const fuzz = (other) =>
    conform(['fuzz', '--runs', '3000', '--seed', '1'], projectWith({ parse, other }, files, cases));
  expect(await fuzz(parse)).toMatchObject({ code: 0 });
  expect(await fuzz({ ...parse, js: './lossy.mjs:default' })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Infinity'),
  });
});

test('the API runs a function', async () => {
  const made = projectWith({ js: IMPLEMENTATIONS.js }, FILES);
  const results = await runConformance({ config: made.path('conformance.yaml') });
  expect([isGreen(results), results.cases.length]).toEqual([true, 1]);
});
