import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { conform, ROOT, statuses } from '../support/cli.js';
import { rogueProject } from '../support/rogue.js';
import { loadFrom } from '../support/suites.js';
import { needTools } from '../support/toolchains.js';

const SERVE = pathToFileURL(join(ROOT, 'adapters/common/js/serve.js'));
const SUITE =
  '#schema test\ndescribe S\n input one two\\nthree\n output one two\\nthree\n it a\n  key a\n it b\n  key b\n';
const WRITTEN = 'reports/fuzz-7.test.tce';

/** Echoing drivers. Each first runs its `bug`, which may change `text`. */
function withBugs(bugs, config = { reference: 'ref' }, files = {}) {
  const implementations = {};
  for (const [name, bug] of Object.entries(bugs)) {
    files[`${name}.mjs`] =
      `import { serve } from '${SERVE}';\nserve({ name: 'x' }, ({ input }) => { let text = input.toString(); ${bug}; return text; });`;
    implementations[name] = { command: ['node', `${name}.mjs`], protocol: 'persistent' };
  }
  const project = rogueProject(SUITE, implementations, config, files);
  const fuzz = (...args) => project.run(['fuzz', '--seed', '7', '--runs', '3000', ...args]);
  return { ...project, fuzz, found: () => loadFrom(project.cwd, WRITTEN).cases };
}

test('finds, shrinks and merges distinct faults into cases that only the faulty one fails, the same each time', async () => {
  const project = withBugs({ ref: '', mine: 'text = text.replaceAll("\\r", "").replace("\\0", "")' });
  expect((await project.fuzz()).code).toBe(1);
  expect(
    project
      .found()
      .map(({ input }) => input.toString())
      .sort(),
  ).toEqual(['\0', '\r']);
  const { results } = await project.run([WRITTEN]);
  expect([Object.values(statuses(results, 'ref')), Object.values(statuses(results, 'mine'))]).toEqual([
    ['passed', 'passed'],
    ['failed', 'failed'],
  ]);
  const first = project.read(WRITTEN);
  await project.fuzz('--jobs', '1');
  expect(project.read(WRITTEN)).toBe(first);
});

test.for([
  ['a crash', 'if (text.includes("\\u2028")) process.exit(3)', '\u2028', 'crashed'],
  ['a hang', 'while (text.includes("\\v"));', '\v', 'timeout'],
  ['an exception', 'if (text.includes("%")) throw new Error("boom")', '%', 'error'],
  ['a buffer size', 'text = text.slice(0, 1023)', 'a'.repeat(1024), 'failed'],
])('shrinks %s', async ([, bug, minimal, status]) => {
  const project = withBugs({ ref: '', mine: bug });
  await project.fuzz('--timeout', '600');
  expect(project.found().map(({ input }) => input.toString())).toEqual([minimal]);
  const { results } = await project.run([WRITTEN]);
  expect(results.cases[0].results).toMatchObject({ ref: { status: 'passed' }, mine: { status } });
});

test('with no reference, names the odd one out', async () => {
  const { code, stdout } = await withBugs({ odd: 'text = text.replace("\\t", " ")', one: '', two: '' }, {}).fuzz();
  expect([code, stdout]).toEqual([1, expect.stringMatching(/1: odd failed.*answer of one, two/s)]);
});

test('inputs are UTF-8 unless asked, and then only breaking down counts', async () => {
  const isBroken = '!Buffer.from(text).equals(input)';
  const differs = withBugs({ ref: '', mine: `if (${isBroken}) text = "other"` });
  expect([(await differs.fuzz('--bytes')).code, existsSync(differs.path(WRITTEN))]).toEqual([0, false]);
  const crashes = withBugs({ ref: '', mine: `if (${isBroken}) process.exit(3)` });
  expect((await crashes.fuzz()).code).toBe(0);
  expect((await crashes.fuzz('--bytes')).code).toBe(1);
  for (const { input } of crashes.found()) expect([isUtf8(input), input.length]).toEqual([false, 1]);
  expect((await crashes.run([WRITTEN, '--lang', 'ref'])).code).toBe(0);
});

test("a config's generator reaches what mutation would not", async () => {
  const config = { reference: 'ref', fuzz: { generator: 'g.mjs' } };
  const generator = 'export default ({ fc, key }) => fc.nat().map((n) => `${n} xyzzy-${key}`);';
  const project = withBugs({ ref: '', mine: 'text = text.replace("xyzzy-b", "")' }, config, { 'g.mjs': generator });
  await project.fuzz();
  expect(project.found().map(({ key, input }) => `${key} ${input}`)).toEqual(['b xyzzy-b']);
  project.write('g.mjs', 'export default 42;');
  expect(await project.fuzz()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('g.mjs: the generator failed'),
  });
});

test('a driver that cannot start is not a clean result', async () => {
  const project = withBugs({ ref: '', mine: '(' });
  expect(await project.fuzz()).toMatchObject({ code: 1, stdout: expect.stringContaining('no greeting') });
});

test('--time ends the search', async () => {
  expect(await withBugs({ ref: '', mine: '' }).run(['fuzz', '--time', '0.5'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('No findings'),
  });
});

test.for([
  ['terrace', ['cc', 'python3', 'go', 'cargo']],
  ['idv', ['python3']],
])('the bundled %s libraries agree on a short seeded run', async ([preset, tools], context) => {
  needTools(context, ...tools);
  const { code, stdout } = await conform([
    'fuzz',
    '--preset',
    preset,
    '--seed',
    '1',
    '--runs',
    '10000',
    '--bytes',
    '--timeout',
    '20000',
  ]);
  expect(code, stdout).toBe(0);
});
