import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { conform, start } from '../../support/cli.js';
import { project } from '../../support/project.js';
import { isRunning, pathFor, STARTERS } from './plain-program.js';

const PATIENTLY = { timeout: 30_000 };

function scriptProject(script, output, settings = {}) {
  return project({
    'conformance.yaml': {
      suites: ['a.tce'],
      implementations: { mine: { command: ['sh', '-c', script], ...settings } },
    },
    'a.tce': `describe A\n it a\n  input\n  output ${output}\n`,
  });
}

test.for([
  ['all but FORCE_COLOR', {}, '[ 1 mine 1 cache]'],
  ['FORCE_COLOR when the config sets it', { FORCE_COLOR: '2' }, '[2 1 mine 1 cache]'],
])('of the variables that steer the harness, a program gets %s', async ([, own, output]) => {
  const script = 'echo "[$FORCE_COLOR $NO_COLOR $PACKAGES $DEBUG $TERRACE_CONFORM_CACHE]"';
  const { cwd } = scriptProject(script, output, { env: own });
  const env = { FORCE_COLOR: '1', NO_COLOR: '1', PACKAGES: 'mine', DEBUG: '1', TERRACE_CONFORM_CACHE: 'cache' };
  const { code, stdout } = await conform([], { cwd, env });
  expect(code, stdout).toBe(0);
});

test('a persistent driver can open stdout and stderr by name', async () => {
  const script = `set -e; echo "conform 1 sh" > /dev/stdout
    while read id rest; do echo noted > /dev/stderr; printf "$id ok 1\\nx" > /dev/stdout; done`;
  const { cwd, env } = scriptProject(script, 'x', { protocol: 'persistent' });
  const { code, stdout } = await conform([], { cwd, env });
  expect(code, stdout).toBe(0);
});

test.for(STARTERS)('stopping the harness does not time out a program that %s starts', async (starter, context) => {
  // It cannot finish while the harness is stopped, as its output fills the pipe.
  const script = 'touch started; until test -e go; do sleep 0.05; done; head -c 2000000 /dev/zero >&2; echo x';
  const made = scriptProject(script, 'x', { timeout: 3000 });
  const { child, done } = start([], { cwd: made.cwd, env: { ...made.env, PATH: pathFor(starter, context) } });
  await expect.poll(() => existsSync(made.path('started')), PATIENTLY).toBe(true);
  child.kill('SIGSTOP');
  made.write('go', '');
  await setTimeout(3200);
  child.kill('SIGCONT');
  const { code, stdout } = await done;
  expect(code, stdout).toBe(0);
});

test.for([
  ['SIGINT', 'a spawner'],
  ['SIGINT', 'Node'],
  ['SIGKILL', 'a spawner'],
])('%s to the harness ends a program that %s starts', async ([signal, starter], context) => {
  const made = scriptProject('env -i sleep 600 & echo $PPID $$ $! > new; mv new pids; wait', 'x', { timeout: 600_000 });
  const env = { ...made.env, PATH: pathFor(starter, context), TMPDIR: made.cwd };
  const { child } = start([], { cwd: made.cwd, env });
  await expect.poll(() => existsSync(made.path('pids')), PATIENTLY).toBe(true);
  child.kill(signal);
  await expect.poll(() => made.read('pids').split(' ').filter(isRunning), PATIENTLY).toEqual([]);
});
