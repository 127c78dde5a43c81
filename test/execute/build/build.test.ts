import { chmodSync, rmSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { conform, statuses } from '../../support/cli.js';
import { rogue, rogueProject } from '../../support/rogue.js';
import { needTools } from '../../support/toolchains.js';

const ECHO_C = '#include <stdio.h>\nint main(void) { int c; while ((c = getchar()) != EOF) putchar(c); return 0; }\n';
const LOG_BUILD = ['node', '-e', 'require("fs").appendFileSync(process.env.LOG, "build x\\n")'];

function compiled(settings = {}) {
  const build = [LOG_BUILD, ['cc', '-o', '${build}/echo', 'src/echo.c']];
  const mine = { build, sources: ['src/**'], command: ['${build}/echo'], ...settings };
  return rogueProject(['a', 'b'], { mine, other: rogue() }, {}, { 'src/echo.c': ECHO_C });
}

test('a build is skipped until its sources or its toolchain change', async (context) => {
  needTools(context, 'cc');
  const project = compiled();
  const runAndCount = async (env) => [(await project.run([], env)).code, project.logged('build').length];
  expect(await runAndCount()).toEqual([0, 1]);
  expect(await runAndCount()).toEqual([0, 1]);
  project.write('src/echo.c', ECHO_C.replace('putchar(c)', 'putchar(1)'));
  expect(await runAndCount()).toEqual([1, 2]);
  project.write('src/echo.c', ECHO_C);
  expect(await runAndCount()).toEqual([0, 3]);
  expect(await runAndCount({ CFLAGS: '-O3' })).toEqual([0, 4]);
});

test('a build into the project is made again when its program is gone', async (context) => {
  needTools(context, 'cc');
  const project = compiled({ build: 'cc -o first src/echo.c && mv first echo', command: './echo' });
  await project.run();
  rmSync(project.path('echo'));
  expect((await project.run()).code).toBe(0);
});

test('without sources a build runs every time', async () => {
  const project = rogueProject(['a', 'b'], { mine: rogue('oneshot', { build: LOG_BUILD }) });
  await project.run();
  await project.run();
  expect(project.logged('build')).toHaveLength(2);
});

test("a failed build is told once with the compiler's output, never cached, and the others go on", async (context) => {
  needTools(context, 'cc');
  const project = compiled();
  await project.run();
  project.write('src/echo.c', 'int main(void) { return undeclared_name; }\n');
  for (const _ of [1, 2]) {
    const { code, stdout, results } = await project.run();
    expect([code, stdout.split('the build failed').length]).toEqual([1, 2]);
    expect(stdout).toContain('undeclared_name');
    expect([statuses(results, 'mine'), statuses(results, 'other')]).toEqual([
      { a: 'error', b: 'error' },
      { a: 'passed', b: 'passed' },
    ]);
  }
});

test('runs at once share one build', async (context) => {
  needTools(context, 'cc');
  const project = compiled();
  const runs = await Promise.all([1, 2, 3, 4].map(() => project.run()));
  expect([runs.map(({ code }) => code), project.logged('build').length]).toEqual([[0, 0, 0, 0], 1]);
});

test('a run that was killed during its build leaves no lock in the way', async () => {
  const stall =
    'require("fs").appendFileSync(process.env.LOG, "build " + process.pid + "\\n"); setTimeout(() => {}, +process.env.STALL)';
  const project = rogueProject(['a'], {
    mine: rogue('persistent', { build: ['node', '-e', stall], sources: ['test/**'] }),
  });
  const { child, done } = project.start([], { STALL: '60000' });
  await expect.poll(() => project.logged('build'), { timeout: 30_000 }).toHaveLength(1);
  child.kill('SIGKILL');
  await done;
  process.kill(Number(project.logged('build')[0]));
  expect([(await project.run([], { STALL: '0' })).code, project.logged('build').length]).toEqual([0, 2]);
});

test('sources that match nothing are refused', async () => {
  const { code, stderr } = await compiled({ sources: ['scr/**'], build: LOG_BUILD }).run();
  expect([code, stderr]).toEqual([2, expect.stringMatching(/conformance.yaml:\d+: the sources "scr\/\*\*"/)]);
});

test.for([
  ['a tool', { tool: 'no-such-compiler', install: 'the Frob SDK' }],
  ['a check', { check: ['node', '-e', 'process.exit(1)'], install: 'the Frob SDK' }],
])('a missing toolchain, known by %s, is skipped unless it is required', async ([, requirement]) => {
  const project = rogueProject(['a'], { frob: rogue('persistent', { requires: [requirement] }), mine: rogue() });
  const { code, stdout, results } = await project.run();
  expect([code, statuses(results, 'frob')]).toEqual([0, { a: 'skipped' }]);
  expect(stdout).toMatch(/^! frob was skipped: .*Install the Frob SDK/m);
  for (const [args, env] of [[['--require-all']], [['--langs', 'frob,mine']], [[], { CI: 'true' }]]) {
    expect(await project.run(args, env)).toMatchObject({ code: 2, stderr: expect.stringContaining('the Frob SDK') });
  }
});

test('a run in which every toolchain is missing is not green', async () => {
  expect((await rogueProject(['a'], { mine: { command: 'no-such-interpreter driver' } }).run()).code).toBe(2);
});

test('with Node alone, the JS build still runs', async () => {
  const { code, results } = await conform(['linedata:basic'], { env: { PATH: '' } });
  expect(code).toBe(0);
  const seen = results.implementations.map(({ name }) => [...new Set(Object.values(statuses(results, name)))].join());
  expect(seen).toEqual(['passed', 'skipped', 'skipped', 'skipped', 'skipped']);
});

test('a Python shim is asked once for its interpreter', async (context) => {
  needTools(context, 'python3');
  const command = ['python3', '-c', 'import sys; sys.stdout.write(sys.stdin.read())'];
  const shim = `#!/bin/sh\necho "shim x" >> "$LOG"\nPATH="\${PATH#*:}" exec python3 "$@"\n`;
  const project = rogueProject(['a', 'b', 'c'], { mine: { command } }, {}, { 'shims/python3': shim });
  chmodSync(project.path('shims/python3'), 0o755);
  const env = { PATH: project.path('shims') + delimiter + process.env.PATH };
  expect([(await project.run([], env)).code, (await project.run([], env)).code, project.logged('shim').length]).toEqual(
    [0, 0, 1],
  );
});

test('--rebuild builds on a warm cache', async () => {
  const project = rogueProject(['a'], { mine: { command: 'cat', build: LOG_BUILD, sources: ['test/**'] } });
  for (const args of [[], ['--rebuild'], []]) await project.run(args);
  expect(project.logged('build')).toHaveLength(2);
});

test('a stated version replaces a greeting, and one that cannot be had is a warning', async () => {
  const implementations = {
    text: rogue('persistent', { version: '1.10' }),
    asked: { command: 'cat', version: 'node --version' },
    failing: rogue('persistent', { version: 'no-such-tool --version' }),
  };
  const { code, results } = await rogueProject(['a'], implementations).run();
  expect([code, ...results.implementations.map(({ version }) => version)]).toEqual([
    0,
    '1.10',
    process.version,
    'rogue 1.0',
  ]);
  expect(results.run.warnings).toEqual([expect.stringContaining('the version of failing is unknown')]);
});

test("a Python function's interpreter is its toolchain", async () => {
  const project = rogueProject(['a'], { library: { python: 'builtins:str' }, mine: rogue() });
  const env = { PATH: '', VIRTUAL_ENV: undefined };
  const { code, results } = await project.run([], env);
  expect([code, results.implementations[0].problem.kind]).toEqual([0, 'missing-toolchain']);
  expect(await project.run(['--require-all'], env)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('python3'),
  });
});
