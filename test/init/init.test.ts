import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { conform, ROOT } from '../support/cli.js';
import { project } from '../support/project.js';
import { ROGUE } from '../support/rogue.js';
import { expectToPassAtOnce } from './passes.js';

test.for(['js', 'python'])('the starter in %s passes at once', (language, context) =>
  expectToPassAtOnce(context, language, [], 3),
);

test('writes nothing when one file is in the way', async () => {
  const made = project({ 'conformance/js/driver.mjs': 'mine' });
  expect(await conform(['init'], made)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('driver.mjs: this already exists'),
  });
  expect(readdirSync(made.cwd)).toEqual(['conformance']);
  expect(made.read('conformance/js/driver.mjs')).toBe('mine');
});

test("--command puts an existing program under a preset's suites", async () => {
  const made = project();
  await conform(
    ['init', '--preset', 'terrace', '--command', `node "${ROGUE}" persistent`, '--protocol', 'persistent'],
    made,
  );
  const { code, results } = await conform(['linedata:tabs', '--bail'], made);
  expect(code).toBe(1);
  expect(results.implementations.map(({ name }) => name)).toEqual(['mine']);
});

test('the config starts by naming its schema, through node_modules where the package is there', async () => {
  const made = project({ 'packages/format/README': '' });
  await conform(['init'], made);
  const [, url] = /^# yaml-language-server: \$schema=(.*)\n/.exec(made.read('conformance.yaml'));
  expect(existsSync(new URL(url))).toBe(true);

  mkdirSync(made.path('node_modules'));
  symlinkSync(ROOT, made.path('node_modules/terrace-conform'), 'junction');
  await conform(['init', '--preset', 'terrace', '--command', 'node x'], { cwd: made.path('packages/format') });
  expect(made.read('packages/format/conformance.yaml').split('\n')[0]).toBe(
    '# yaml-language-server: $schema=../../node_modules/terrace-conform/conformance.schema.json',
  );
});

test("with no language named, it points to the project's own", async () => {
  const made = project({ 'go.mod': 'module example.com/words\n' });
  expect(await conform(['init'], made)).toMatchObject({ code: 0, stdout: expect.stringContaining('init --lang go') });
});

test('without the build tool, it says so and writes the plain starter', async () => {
  const made = project({ 'pom.xml': '<project/>' });
  expect(await conform(['init', '--lang', 'java'], { ...made, env: { PATH: made.cwd } })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('does not depend on the project in pom.xml: mvn was not found'),
  });
  expect(made.read('conformance.yaml')).toContain('build: [javac');
});

test('a mistyped language suggests the nearest', async () => {
  expect(await conform(['init', '--lang', 'pyhton'], project())).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"python"'),
  });
});
