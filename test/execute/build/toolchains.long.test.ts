import { chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { conform, statuses } from '../../support/cli.js';
import { rogue, rogueProject } from '../../support/rogue.js';
import { needTools } from '../../support/toolchains.js';

test.skipIf(process.platform === 'win32')('Ctrl-C stops a build together with all that it started', async () => {
  const build = ['sh', '-c', 'sleep 600 & echo "pid $!" >> "$LOG"; echo "pid $$" >> "$LOG"; wait'];
  const project = rogueProject(['a'], { mine: rogue('persistent', { build }) });
  const { child, done } = project.start();
  await expect.poll(() => project.logged('pid'), { timeout: 30_000 }).toHaveLength(2);
  child.kill('SIGINT');
  expect(await done).toMatchObject({ code: 130 });
  await expect.poll(project.leftovers).toEqual([]);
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
  expect({ code: (await project.run([], { STALL: '0' })).code, builds: project.logged('build').length }).toEqual({
    code: 0,
    builds: 2,
  });
});

test.for([
  ['a tool', { tool: 'no-such-compiler', install: 'the Frob SDK' }],
  ['a check', { check: ['node', '-e', 'process.exit(1)'], install: 'the Frob SDK' }],
])('a missing toolchain, known by %s, is skipped unless it is required', async ([, requirement]) => {
  const project = rogueProject(['a'], { frob: rogue('persistent', { requires: [requirement] }), mine: rogue() });
  const { code, stdout, results } = await project.run();
  expect({ code, frob: statuses(results, 'frob') }).toEqual({ code: 0, frob: { a: 'skipped' } });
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
  expect({
    firstCode: (await project.run([], env)).code,
    secondCode: (await project.run([], env)).code,
    shimCalls: project.logged('shim').length,
  }).toEqual({ firstCode: 0, secondCode: 0, shimCalls: 1 });
});

test("a Python function's interpreter is its toolchain", async () => {
  const project = rogueProject(['a'], { library: { python: 'builtins:str' }, mine: rogue() });
  const env = { PATH: '', VIRTUAL_ENV: undefined };
  const { code, results } = await project.run([], env);
  expect({ code, kind: results.implementations[0].problem.kind }).toEqual({ code: 0, kind: 'missing-toolchain' });
  expect(await project.run(['--require-all'], env)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('python3'),
  });
});
