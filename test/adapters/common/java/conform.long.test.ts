import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { ROOT } from '../../../support/cli.js';
import { temporaryFolder } from '../../../support/project.js';
import { needTools } from '../../../support/toolchains.js';
import { request } from '../request.js';

const GREETING = 'conform 1 echo 1\n';
const classes = temporaryFolder();

beforeEach(async (context) => {
  needTools(context, 'javac');
  if (existsSync(join(classes, 'EchoDriver.class'))) return;
  const flags = ['--release', '11', '-encoding', 'UTF-8', '-sourcepath', join(ROOT, 'adapters/common/java')];
  await execa('javac', [...flags, '-d', classes, join(import.meta.dirname, 'EchoDriver.java')]);
}, 120_000);
afterAll(() => rmSync(classes, { recursive: true }));

const start = (args, options) =>
  execa('java', ['-cp', classes, 'EchoDriver', ...args], { reject: false, stripFinalNewline: false, ...options });

test('answers pipelined requests in order, large ones too, and outlives a handler that fails', async () => {
  const large = 'é'.repeat(200_000);
  const input = [
    request(1, 'bytes', large, ''),
    request(2, 'reject', '', ''),
    request(3, 'overflow', '', ''),
    request(4, 'null', '', ''),
    request(60, '', 'in', '/é', '', 'b c'),
  ].join('');
  const { exitCode, stdout } = await start([], { input });
  expect(exitCode).toBe(0);
  expect(stdout.replace(large, 'LARGE')).toMatch(
    /^conform 1 echo 1\n1 ok 400000\nLARGE2 reject 3\nnö3 error \d+\njava.lang.StackOverflowError.*\n4 error \d+\n.*must return bytes.*\n60 ok 12\n\|in\|\/é\|\|b c$/s,
  );
});

test('flushes before it waits, even for the rest of a request', async () => {
  const driver = start([]);
  const nextOutput = async () => String(await once(driver.stdout, 'data'));
  expect(await nextOutput()).toBe(GREETING);
  driver.stdin.write(`${request(1, 'bytes', 'a', '')}2 5 2 0\nbytesb`);
  expect(await nextOutput()).toBe('1 ok 1\na');
  driver.stdin.end('c');
  expect(await nextOutput()).toBe('2 ok 2\nbc');
  await driver;
});

test.each(['1 5 9 0\nbytesab', '1 -1 0 0\n', '1 0\n', '1 0 0'])('exits 2 with one line on %j', async (input) => {
  expect(await start([], { input })).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(/^.*request.*\n$/) });
});

test.each([
  [['key', 'a'], {}, 'in', { exitCode: 0, stdout: 'key|in||a' }],
  [['key', 'a'], { NO_KEY: '1' }, 'in', { exitCode: 0, stdout: '|in||key|a' }],
  [['reject'], {}, '', { exitCode: 1, stdout: '', stderr: 'nö' }],
  [['overflow'], {}, '', { exitCode: 2, stdout: '' }],
  [['key'], {}, Buffer.from([255]), { exitCode: 2, stderr: expect.stringContaining('MalformedInput') }],
])('speaks oneshot when given %j in the environment %j', async (args, env, input, expected) => {
  expect(await start(args, { input, env })).toMatchObject(expected);
});
