import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { ROOT } from '../../../support/cli.js';
import { project } from '../../../support/project.js';
import { needTools } from '../../../support/toolchains.js';

const adapterFile = (path) => readFileSync(join(ROOT, 'adapters', path), 'utf8');

/** Runs a script in a project, with the machine's tools or with none. */
function scriptIn({ cwd }, script) {
  const run = (args, env) =>
    execa(process.execPath, [join(ROOT, 'adapters/common/js', script), ...args], { cwd, env, reject: false });
  return { withTools: (...args) => run(args, {}), withoutTools: (...args) => run(args, { PATH: cwd }) };
}

test('Maven is needed for the jars of a pom.xml only once', async (context) => {
  needTools(context, 'mvn');
  const pom = adapterFile('commonmark/java/pom.xml');
  const made = project({ 'pom.xml': pom, 'cache/empty': '' });
  const { withTools, withoutTools } = scriptIn(made, 'maven/fetch-jars.js');
  expect(await withTools(made.path('cache'), 'first')).toMatchObject({ exitCode: 0 });
  expect(await withoutTools(made.path('cache'), 'second')).toMatchObject({ exitCode: 0 });
  expect(readdirSync(made.path('second'))).toEqual([expect.stringMatching(/^commonmark-.*\.jar$/)]);

  made.write('pom.xml', adapterFile('toml/java/pom.xml'));
  expect(await withoutTools(made.path('cache'), 'third')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/^mvn could not be run/),
  });
  expect(await withTools(made.path('cache'), 'third')).toMatchObject({ exitCode: 0 });
  expect(readdirSync(made.path('third')).join()).toMatch(/^(?!.*commonmark).*tomlj/);
});

test('npm is needed for the packages of a lock file only once', async (context) => {
  needTools(context, 'npm');
  const manifestsOf = (preset) =>
    ['package.json', 'package-lock.json'].map((name) => [name, adapterFile(`${preset}/js/${name}`)]);
  const made = project(Object.fromEntries(manifestsOf('toml')));
  const { withTools, withoutTools } = scriptIn(made, 'install.js');
  expect(await withTools(made.path('cache'))).toMatchObject({ exitCode: 0 });
  expect(await withoutTools(made.path('cache'))).toMatchObject({ exitCode: 0 });
  expect(readdirSync(made.path('cache/node_modules'))).toContain('smol-toml');

  for (const [name, text] of manifestsOf('yaml')) made.write(name, text);
  expect(await withoutTools(made.path('cache'))).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/^npm could not be run/),
  });
});

test("a compiler gets a library's flags if pkg-config knows it, and its errors are shown", async (context) => {
  needTools(context, 'pkg-config');
  const made = project({ 'mine.pc': 'Name: mine\nDescription:\nVersion: 1\nCflags: -I"/a b"\nLibs: -lmine\n' });
  const { withTools, withoutTools } = scriptIn(made, 'with-library.js');
  const compiler = [process.execPath, '-e', 'console.error(process.argv.slice(1).join()); process.exit(3)', 'a.c'];
  expect(await withTools('./mine.pc', ...compiler)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/^a.c,-I\/a b,-lmine\n/),
  });
  for (const run of [withTools, withoutTools]) {
    expect(await run('./absent.pc', ...compiler)).toMatchObject({ stderr: expect.stringMatching(/^a.c\n/) });
  }
});
