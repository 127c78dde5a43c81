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
  ['reach no program', { DEBUG: '1' }, {}, '[]'],
  ['are passed when the config sets them', { DEBUG: '1' }, { FORCE_COLOR: '2', DEBUG: 'true' }, '[2true]'],
  ["do not include a program's own DEBUG", { DEBUG: 'parser:*' }, {}, '[parser:*]'],
])('our switches %s', async ([, given, own, output]) => {
  const { cwd, env } = scriptProject('echo "[$FORCE_COLOR$NO_COLOR$PACKAGES$TERRACE_CONFORM_CACHE$DEBUG]"', output, {
    env: own,
  });
  const switches = { FORCE_COLOR: '1', NO_COLOR: '1', PACKAGES: 'mine', ...given };
  const { code, stdout } = await conform([], { cwd, env: { ...env, ...switches } });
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
