import { expect } from 'vitest';
import { notPassed, numbered, outcomeOf, rogue, rogueProject } from '../support/rogue.js';

export const UNDER_BOTH_PROTOCOLS = [
  ['signal', { status: 'crashed', signal: 'SIGKILL', stderr: 'last words' }],
  ['exit 3', { status: 'crashed', exitCode: 3, stderr: 'last words' }],
  ['hang', { status: 'timeout' }],
  ['grandchild', { status: 'passed' }],
  ['daemon', { status: 'passed' }],
  ['grandchild-hang', { status: 'timeout' }],
  ['daemon-exit', { status: 'crashed', exitCode: 3 }],
  ['flood', { status: 'error', message: expect.stringContaining('at most 64 MiB') }],
  ['flood-stderr', { status: 'timeout' }],
  ['warn', { status: 'passed' }],
  [
    'binary',
    { status: 'failed', diff: expect.arrayContaining([{ kind: 'actual', text: '\\xff\\x00\\xc3', line: 1 }]) },
  ],
  ['wrong', { status: 'failed', stderr: 'I have doubts' }],
  ['refuse', { status: 'failed', stderr: 'last words' }],
];

export const PERSISTENT_ONLY = [
  ['exit 0', { status: 'crashed', exitCode: 0 }],
  ['error', { status: 'error', message: expect.stringContaining('no such key') }],
  ['traceback', { status: 'error', message: expect.stringMatching(/KeyError: 1$/), stderr: '  in parse\n  in main' }],
  ['print-before', { status: 'error', message: expect.stringContaining('"debug"') }],
  ['print-after', { status: 'error', message: expect.stringContaining('"debug"') }],
  ['wrong-id', { status: 'error', message: expect.stringContaining('wrong id') }],
  ['twice', { status: 'error' }],
  ['short', { status: 'error' }],
  ['long', { status: 'timeout' }],
  ['half', { status: 'crashed', exitCode: 3, message: expect.stringContaining('halfway') }],
  ['exit-after', { status: 'crashed', exitCode: 3 }],
  ['hang-after', { status: 'timeout', message: 'timed out: it hung after answering' }],
  ['exit-at-end', { status: 'crashed', exitCode: 23 }],
];

/** The misdeed is blamed on its own case alone, and leaves nothing behind. */
export async function checkMisdeed(mode, [misdeed, expected], before = numbered('before', 4)) {
  const timeout = expected.status === 'timeout' ? 1000 : 20_000;
  const project = rogueProject([...before, misdeed, ...numbered('after', 4)], { mine: rogue(mode, { timeout }) });
  const { code, results, stderr } = await project.run();
  expect(notPassed(results)).toEqual(expected.status === 'passed' ? {} : { [misdeed]: expected.status });
  expect(outcomeOf(results, misdeed)).toMatchObject(expected);
  expect(outcomeOf(results, misdeed).passesAlone).toBeUndefined();
  expect(results.implementations[0].problem).toBeUndefined();
  expect({ code, stderr }).toEqual({ code: expected.status === 'passed' ? 0 : 1, stderr: '' });
  await expect.poll(project.leftovers).toEqual([]);
}
