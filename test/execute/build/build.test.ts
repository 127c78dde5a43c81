import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { statuses } from '../../support/cli.js';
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
    expect({ code, mentions: stdout.match(/the build failed/g)?.length }).toEqual({ code: 1, mentions: 1 });
    expect(stdout).toContain('undeclared_name');
    expect({ mine: statuses(results, 'mine'), other: statuses(results, 'other') }).toEqual({
      mine: { a: 'error', b: 'error' },
      other: { a: 'passed', b: 'passed' },
    });
  }
});

test('runs at once share one build', async (context) => {
  needTools(context, 'cc');
  const project = compiled();
  const runs = await Promise.all([1, 2, 3, 4].map(() => project.run()));
  expect({ codes: runs.map(({ code }) => code), builds: project.logged('build').length }).toEqual({
    codes: [0, 0, 0, 0],
    builds: 1,
  });
});

test('sources that match nothing are refused', async () => {
  const { code, stderr } = await compiled({ sources: ['scr/**'], build: LOG_BUILD }).run();
  expect({ code, stderr }).toEqual({
    code: 2,
    stderr: expect.stringMatching(/conformance.yaml:\d+: the sources "scr\/\*\*"/),
  });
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
  const versions = results.implementations.map(({ version }) => version);
  expect({ code, versions }).toEqual({ code: 0, versions: ['1.10', process.version, 'rogue 1.0'] });
  expect(results.run.warnings).toEqual([expect.stringContaining('the version of failing is unknown')]);
});
