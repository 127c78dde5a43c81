import { once } from 'node:events';
import { join } from 'node:path';
import { execaNode } from 'execa';
import { expect, test } from 'vitest';
import { request } from '../request.js';

const ECHO = join(import.meta.dirname, 'echo-driver.mjs');
const STARTER = join(import.meta.dirname, '../../../../templates/js/driver.mjs');
const GREETING = 'conform 1 echo 1\n';

const start = (args, options, driver = ECHO) =>
  execaNode(driver, args, { reject: false, stripFinalNewline: false, ipc: false, nodeOptions: [], ...options });

test('answers pipelined requests in order, and outlives a handler that fails', async () => {
  const input = [
    request(1, 'later', 'é', ''),
    request(2, 'reject', '', ''),
    request(3, 'throw', '', ''),
    request(4, 'bytes', 'a\n', ''),
    request(5, 'reject-later', '', ''),
    request(60, '', 'in', '/é', '', 'b c'),
  ].join('');
  expect(await start([], { input })).toMatchObject({
    exitCode: 0,
    stdout: `${GREETING}1 ok 2\né2 reject 3\nnö3 error 4\noops4 ok 2\na\n5 reject 2\nno60 ok 12\n|in|/é||b c`,
  });
});

test('reads frames that straddle its reads, and one of several megabytes', async () => {
  const texts = [...Array.from({ length: 20_000 }, (_, id) => `é${id}`), 'x'.repeat(3_000_000)];
  const { stdout } = await start([], { input: texts.map((text, id) => request(id, 'bytes', text, '')).join('') });
  const expected = GREETING + texts.map((text, id) => `${id} ok ${Buffer.byteLength(text)}\n${text}`).join('');
  expect(stdout === expected).toBe(true);
});

test('flushes before it waits, even for the rest of a request', async () => {
  const driver = start([]);
  const nextOutput = async () => String(await once(driver.stdout, 'data'));
  expect(await nextOutput()).toBe(GREETING);
  driver.stdin.write(`${request(1, 'later', 'a', '')}2 5 2 0\nlaterb`);
  expect(await nextOutput()).toBe('1 ok 1\na');
  driver.stdin.end('c');
  expect(await nextOutput()).toBe('2 ok 2\nbc');
  await driver;
});

test.each(['1 5 9 0\nbytesab', '1 x 0 0\n', '1 -1 0 0\n', '1 0\n'])('exits 2 with one line on %j', async (input) => {
  expect(await start([], { input })).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(/^.*request.*\n$/) });
});

test.each([
  [['key', 'a'], {}, { exitCode: 0, stdout: 'key|in||a' }],
  [['key', 'a'], { NO_KEY: '1' }, { exitCode: 0, stdout: '|in||key|a' }],
  [['reject'], {}, { exitCode: 1, stdout: '', stderr: 'nö' }],
  [['throw'], {}, { exitCode: 2, stdout: '', stderr: 'oops' }],
  [['leak'], {}, { exitCode: 2, stderr: expect.stringContaining('lost') }],
  [['forget'], {}, { exitCode: 2, stderr: expect.stringContaining('must return') }],
])('speaks oneshot when given %j in the environment %j', async (args, env, expected) => {
  expect(await start(args, { input: 'in', env })).toMatchObject(expected);
});

test.each([
  ['shout', '`az{ é', { exitCode: 0, stdout: '`AZ{ é' }],
  ['shout', '', { exitCode: 1, stderr: 'empty input' }],
  ['whisper', 'a', { exitCode: 2, stderr: 'unknown key: whisper' }],
])('the starter driver handles %s of %j', async (key, input, expected) => {
  expect(await start([key], { input }, STARTER)).toMatchObject(expected);
});
