import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { runSync, startInGroup } from '../../harness/support/subprocess.js';
import { CLI, cleanEnv } from './cli.js';
import { project } from './project.js';

const context = { cwd: process.cwd(), env: { ONLY: 'this' } };
const node = (script) => [process.execPath, '--eval', script];

describe.for([
  ['runSync', (command) => runSync(command, { ...context, timeoutMs: 60_000 })],
  ['startInGroup', (command) => startInGroup(command, context).result],
])('%s', ([, run]) => {
  test('gives the exact output and exit code, and passes on only the given environment', async () => {
    const script = String.raw`console.log('\ufeff' + process.env.ONLY, process.env.VITEST); console.error('e'); process.exit(3)`;
    const expected = { exitCode: 3, error: undefined, stdout: '\ufeffthis undefined\n', stderr: 'e\n' };
    expect(await run(node(script))).toMatchObject(expected);
  });

  test('gives an error for a command that cannot start, and does not throw', async () => {
    expect(await run(['no-such-program'])).toMatchObject({ error: { code: 'ENOENT' } });
    expect(await run(node('\0'))).toMatchObject({ error: expect.any(Error) });
  });
});

test('runSync kills a command that takes too long', () => {
  expect(runSync(node('setInterval(() => {}, 1000)'), { ...context, timeoutMs: 100 })).toMatchObject({
    timedOut: true,
  });
});

test('execa is loaded for a build, and not for a run that finds the build in the cache', () => {
  const mine = { command: node('process.stdin.pipe(process.stdout)'), build: [node('0')], sources: ['source'] };
  const { cwd, env } = project({
    'conformance.yaml': { suites: ['a.tce'], implementations: { mine } },
    'a.tce': '#schema test\ndescribe G\n it a\n  input a\n  output a\n',
    source: '',
    'probe.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).some((file) => /execa/.test(file))));`,
  });
  const run = () =>
    spawnSync(process.execPath, ['-r', './probe.cjs', CLI], { cwd, env: cleanEnv(env), encoding: 'utf8' });
  expect(run()).toMatchObject({ status: 0, stderr: 'true\n' });
  expect(run()).toMatchObject({ status: 0, stderr: 'false\n' });
});
