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
  const made = projectWith(IMPLEMENTATIONS, { ...FILES, 'back.py': 'def shout(text): return text.upper()[:3]' });
  const { code, stdout } = await conform(['fuzz', '--runs', '100', '--seed', '1'], made);
  expect([code, stdout]).toEqual([1, expect.stringMatching(/python/)]);
  // Inputs that are not UTF-8 are beyond both, which is no fault of either.
  expect(stdout).not.toContain('not UTF-8');
});

test('the API runs a function', async () => {
  const made = projectWith({ js: IMPLEMENTATIONS.js }, FILES);
  const results = await runConformance({ config: made.path('conformance.yaml') });
  expect([isGreen(results), results.cases.length]).toEqual([true, 1]);
});
