import { randomBytes } from 'node:crypto';
import { chmodSync, existsSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { Stopped } from '../../../harness/execute/process/workspace.js';
import { isRunning, pathFor, plainProgram, STARTERS } from './plain-program.js';

const PATIENTLY = { timeout: 30_000 };
/** Notes its parent, itself and a child that the run's mark cannot find, and then hangs. */
const HANG = 'env -i sleep 600 & echo $PPID $$ $! > pids.new; mv pids.new pids; wait';

async function pidsOf({ path, read }) {
  await expect.poll(() => existsSync(path('pids')), PATIENTLY).toBe(true);
  return read('pids').split(' ').map(Number);
}

describe.each(STARTERS)('a program that %s starts', (starter) => {
  let PATH = '';
  beforeEach((context) => {
    PATH = pathFor(starter, context);
  });
  const program = (command, { env = {}, ...settings } = {}) =>
    plainProgram(command, { env: { PATH, ...env }, ...settings });

  test('has that parent', async () => {
    const { text } = await program('echo $PPID').ask();
    expect(Number(text) === process.pid).toBe(starter === 'Node');
  });

  test('can open its streams by name, again and again', async () => {
    const { ask } = program(
      'sort -o /dev/stdout /dev/stdin; echo c > /dev/stdout; echo x > /dev/stderr; echo y > /dev/stderr',
    );
    expect(await ask({ input: 'b\na\n' })).toMatchObject({ kind: 'ok', text: 'a\nb\nc\n', stderr: 'x\ny' });
  });

  test.for(['', 'some'])('gets the input "%s" as a file that it cannot write to', async (input) => {
    const { text } = await program('test -f /dev/stdin && ! echo x >&0 && cat && echo .').ask({ input });
    expect(text).toBe(`${input}.\n`);
  });

  test('passes megabytes of any bytes both ways, and is held to the cap exactly', async () => {
    const input = randomBytes(3_000_000);
    const { ask } = program(['/bin/cat'], { maxOutput: input.length });
    expect((await ask({ input })).bytes.equals(input)).toBe(true);
    expect((await ask({ input: Buffer.concat([input, Buffer.from('x')]) })).message).toContain('too much output');
    expect((await ask({ input: 'next' })).text).toBe('next');
  });

  test.for(['yes', 'echo 123456; sleep 600', 'while :; do printf x; sleep 0.01; done'])(
    'is stopped at the cap in `%s`',
    async (script) => {
      expect((await program(script, { maxOutput: 5 }).ask()).message).toContain('too much output');
    },
  );

  test('gets its arguments as text', async () => {
    const args = ['', 'two words', '$(touch x); `y` *', '\'"\\', 'a\nb', '-é😀', '${input}', ''];
    const { text } = await program('printf "[%s]" "$@"').ask({ key: 'k', args });
    expect(text).toBe(['k', ...args].map((arg) => `[${arg}]`).join(''));
  });

  test('gets exactly its environment, and its folder', async () => {
    const env = { 'a.b-c': 'x=y\nz', EMPTY: '', PYTHONHOME: '/nowhere', LC_ALL: 'C', WIDE: 'é😀' };
    const { ask, workspace } = program(['/usr/bin/env'], { env });
    const lines = Object.entries({ PATH, ...env, ...workspace.mark }).map(([name, value]) => `${name}=${value}\n`);
    expect((await ask()).text).toBe(lines.join(''));
    const where = program('pwd -P');
    expect((await where.ask()).text).toBe(`${where.cwd}\n`);
  });

  test('inherits no other descriptor', async () => {
    const { text } = await program('for n in 3 4 5 6 7 8 9; do if test -e /dev/fd/$n; then echo $n; fi; done').ask();
    expect(text).toBe('');
  });

  test.for(['PIPE', 'XFSZ', 'INT', 'TERM', 'HUP', 'ABRT', 'KILL'])(
    'dies of SIG%s, which is no exit status',
    async (name) => {
      const answer = await program(`kill -${name} $$`).ask();
      expect({ kind: answer.kind, signal: answer.signal, exitCode: answer.exitCode }).toEqual({
        kind: 'crashed',
        signal: `SIG${name}`,
        exitCode: undefined,
      });
    },
  );

  test('that exits 139 was killed by nothing', async () => {
    expect(await program('exit 139').ask()).toMatchObject({ kind: 'crashed', exitCode: 139 });
  });

  test('may signal its own group', async () => {
    const { ask } = program('trap "" TERM; kill 0; echo alive');
    expect({ firstText: (await ask()).text, secondText: (await ask()).text }).toEqual({
      firstText: 'alive\n',
      secondText: 'alive\n',
    });
  });

  test.for(['sleep 600', 'exec >&- 2>&-; sleep 600', 'kill -STOP $$', 'yes >&2'])(
    'times out in `%s`',
    async (script) => {
      const { ask } = program(`test "$1" && exit; ${script}`);
      expect((await ask({ timeout: 200 })).kind).toBe('timeout');
      expect((await ask({ args: ['fine'] })).kind).toBe('ok');
    },
  );

  test('takes its children with it when it ends', async () => {
    const { text } = await program('env -i sleep 600 & echo $!').ask();
    await expect.poll(() => isRunning(text), PATIENTLY).toBe(false);
  });

  test.for(['run', 'question'])('is killed with its children when the %s is stopped', async (what) => {
    const made = program(HANG);
    const stop = new AbortController();
    const asking = made.ask({}, stop.signal);
    const [, ...pids] = await pidsOf(made);
    if (what === 'run') made.workspace.stop();
    else stop.abort();
    await expect(asking).rejects.toThrow(Stopped);
    await expect.poll(() => pids.filter(isRunning), PATIENTLY).toEqual([]);
  });

  test('needs no #! line, but must exist and be executable', async () => {
    const { ask, path } = program(['./script'], { files: { script: 'echo "$1"' } });
    await expect(ask()).rejects.toThrow('it is not executable');
    chmodSync(path('script'), 0o755);
    expect((await ask({ args: ['ran'] })).text).toBe('ran\n');
    expect(await ask({ args: ['x'.repeat(3_000_000)] })).toMatchObject({ kind: 'error', isGraceful: true });
    await expect(program(['./absent']).ask()).rejects.toThrow('it does not exist');
  });
});

describe('a spawner', () => {
  beforeEach((context) => void pathFor('a spawner', context));

  test('that is killed costs one case an error, leaves nothing, and is replaced', async () => {
    const made = plainProgram(`test "$1" && exit; sleep 0.3; ${HANG}`);
    const asking = made.ask();
    const [spawner, ...pids] = await pidsOf(made);
    process.kill(spawner, 'SIGKILL');
    expect(await asking).toMatchObject({ kind: 'error', message: expect.stringContaining('was killed') });
    await expect.poll(() => pids.filter(isRunning), PATIENTLY).toEqual([]);
    expect((await made.ask({ args: ['fine'] })).kind).toBe('ok');
  });

  test('that is frozen cannot hold up a timeout', async () => {
    const { ask } = plainProgram('kill -STOP $PPID');
    expect((await ask({ timeout: 300 })).kind).toBe('timeout');
  });

  test('serves case after case, and ends with the run', async () => {
    const { ask, workspace } = plainProgram('echo $PPID');
    const { text } = await ask();
    expect((await ask()).text).toBe(text);
    workspace.dispose();
    await expect.poll(() => isRunning(text), PATIENTLY).toBe(false);
  });
});
