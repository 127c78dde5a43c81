// Installs the last commit as a user would.
import { copyFileSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { blocksIn, followPage } from '../docs/examples.js';
import { ROOT } from '../support/cli.js';
import { project, temporaryFolder } from '../support/project.js';
import { LANGUAGES, needTools } from '../support/toolchains.js';
import { commandsIn, installTools } from './tools.js';

const GIT_URL = `git+${pathToFileURL(ROOT)}`;
const PACKAGE = { 'package.json': { private: true, type: 'module' } };

describe.runIf(process.platform === 'linux')('the package', () => {
  let clone: string;
  let tarball: string;

  beforeAll(async () => {
    await installTools();
    clone = temporaryFolder();
    const $ = commandsIn(clone, 24);
    await $`git clone ${ROOT} .`;
    await $`npm pack`;
    tarball = join(
      clone,
      readdirSync(clone).find((name) => name.endsWith('.tgz')),
    );
  });
  afterAll(() => rmSync(clone, { recursive: true, force: true }));

  test('installs by the commands of the tutorial, which can then be followed', async (context) => {
    needTools(context, 'python3');
    const made = project();
    const { content } = blocksIn('docs/tutorial.md').find(({ info }) => info === 'sh');
    const named = content.match(/\/path\/to\/(.*)/);
    expect(named[1]).toBe(basename(tarball));
    await commandsIn(made.cwd)`sh -ec ${content.replace(named[0], '"$0"')} ${tarball}`;
    expect(await followPage('docs/tutorial.md', made)).toBeGreaterThan(5);
  });

  test('holds the build and no picture', async () => {
    const { stdout } = await commandsIn(clone)`tar --list --file ${tarball}`;
    expect(stdout).toContain('package/dist/cli.cjs');
    expect(stdout).not.toMatch(/\.png$/m);
  });

  test('runs every language from a read-only install, and its exports have types', async (context) => {
    needTools(context, ...Object.values(LANGUAGES).flat());
    const { cwd, path, read } = project(PACKAGE);
    const $ = commandsIn(cwd);
    await $`npm install --save-dev --ignore-scripts ${tarball}`;
    await $`chmod -R a-w node_modules/terrace-conform`;
    onTestFinished(() => $`chmod -R u+w node_modules`);
    // Root writes to read-only folders unless it gives up that power.
    const asUser =
      process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : ['env'];
    await expect($`${asUser} touch node_modules/terrace-conform/probe`).rejects.toThrow('Permission denied');

    for (const args of [
      ['--reporter', 'terminal,html'],
      ['--preset', 'editorconfig'],
    ]) {
      await $`${asUser} npx terrace-conform --require-all ${args}`;
      const { implementations } = JSON.parse(read('reports/results.json'));
      expect(implementations.filter(({ version }) => version).map(({ name }) => name)).toEqual([
        'js',
        'c',
        'python',
        'go',
        'rust',
      ]);
    }

    copyFileSync(join(ROOT, 'test/fixtures/consumer.ts'), path('consumer.ts'));
    const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
    await $`${join(ROOT, 'node_modules/.bin/tsc')} --strict --module nodenext --target es2022 ${types} consumer.ts`;
    await $`node consumer.js`;
  });

  test.for([
    { node: 22, install: ['npm', 'install'], exec: ['npx', '--no', '--'], vitest: 4 },
    { node: 24, install: ['npm', 'install'], exec: ['npx', '--no', '--'], vitest: 5 },
    { node: 24, install: ['pnpm', 'add'], exec: ['pnpm', 'exec'], vitest: 5 },
  ])('installs with $install on Node $node, beside vitest $vitest', async ({ node, install, exec, vitest }) => {
    const { cwd } = project({
      ...PACKAGE,
      'own/conformance.yaml': {
        suites: [{ loader: './load.mjs' }],
        compare: './same.mjs',
        implementations: { function: { js: './upper.mjs:upper' }, program: { command: 'tr a-z A-Z' } },
      },
      'own/load.mjs':
        "export default () => ['a', 'b'].map((input) => ({ name: input, input, output: input.toUpperCase(), file: 'load.mjs', line: 1 }));",
      'own/same.mjs': 'export default (expected, actual) => expected === actual;',
      'own/upper.mjs': 'export const upper = (text) => text.toUpperCase();',
      'c.test.js':
        "import { describeConformance } from 'terrace-conform/vitest';\ndescribeConformance({ config: 'own' });",
    });
    const $ = commandsIn(cwd, node);
    expect((await $`node --version`).stdout).toMatch(`v${node}.`);
    await $`${install} --save-dev vitest@${vitest}`;
    await $`${install} --save-dev ${tarball}`;
    expect((await $`${exec} terrace-conform --lang js`).stdout).toMatch(/^PASS/m);
    expect((await $`${exec} terrace-conform --config own`).stdout).toMatch(/^PASS {2}4 passed/m);
    expect((await $`${exec} vitest run`).stdout).toMatch(/Tests {2}6 passed/);
  });

  test('builds itself when npm may install it from git', async () => {
    const $ = commandsIn(project(PACKAGE).cwd, 24);
    await $`npm install --save-dev --allow-git=all ${GIT_URL}`;
    expect((await $`npx --no -- terrace-conform --lang js`).stdout).toMatch(/^PASS/m);
  });

  test('says so, and fails, when its build was skipped', async () => {
    const $ = commandsIn(project(PACKAGE).cwd, 24);
    await $`npm install --save-dev --allow-git=all --ignore-scripts ${GIT_URL}`;
    const { exitCode, stderr } = await $({ reject: false })`npx --no -- terrace-conform`;
    expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringContaining('without being built') });
  });
});
