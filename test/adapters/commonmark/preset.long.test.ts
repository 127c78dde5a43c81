import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { conform } from '../../support/cli.js';
import { project } from '../../support/project.js';
import { publicSuite } from '../../support/public-suites.js';
import { needTools } from '../../support/toolchains.js';
import { countGreen, countStatuses, expectPinned, pinnedLocally } from '../public-presets.js';

const SUITE = 'commonmark-spec';
const OWN_CASES = 32;
const PARAGRAPH = "export const render = (text) => '<p>' + text + '</p>';";

test.for([
  ['js', 'npm', 'js/package.json', { passed: 677, 'known-failure': 10 }],
  ['python', 'python3', 'python/requirements.txt', { passed: 678, 'known-failure': 9 }],
  ['go', 'go', 'go/go.mod', { passed: 676, 'known-failure': 11 }],
  ['rust', 'cargo', 'rust/Cargo.toml', { passed: 674, 'known-failure': 13 }],
  ['java', 'mvn', 'java/pom.xml', { passed: 685, 'known-failure': 2 }],
])('the library in %s fails only its known failures', async ([language, tool, manifest, counts], context) => {
  needTools(context, tool);
  const from = publicSuite(context, SUITE);
  const { code, stdout, stderr, results } = await conform(['--preset=commonmark', '--from', from, '--lang', language]);
  expect(code, stdout + stderr).toBe(0);
  expect(countStatuses(results)).toEqual(counts);
  expectPinned(results, `commonmark/${manifest}`);
});

test("takes a user's function or program, and fails its wrong answers", async (context) => {
  const preset = ['--preset=commonmark', '--from', publicSuite(context, SUITE), '--tag', 'textual-content'];
  const made = project({ 'mine.mjs': PARAGRAPH });
  expect(await countGreen([...preset, '--js', './mine.mjs:render'], made)).toEqual({ passed: 3 });
  const { code, results } = await conform([...preset, '--command', 'cat'], made);
  expect([code, countStatuses(results)]).toEqual([1, { failed: 3 }]);
});

test("init copies the preset's driver, which then passes", async (context) => {
  needTools(context, 'python3');
  const from = publicSuite(context, SUITE);
  const made = project();
  await conform(['init', '--preset=commonmark', '--lang', 'python'], made);
  expect(await countGreen(['--from', from], made)).toEqual({ passed: 655, skipped: OWN_CASES });
});

test('fetches the pinned specification once', async (context) => {
  const made = pinnedLocally('commonmark', publicSuite(context, SUITE), { js: './mine.mjs:render' });
  made.write('mine.mjs', PARAGRAPH);
  expect((await conform([], made)).results.cases).toHaveLength(655 + OWN_CASES);
  rmSync(made.path('upstream'), { recursive: true });
  expect(await countGreen(['--tag', 'textual-content'], made)).toEqual({ passed: 3 });
});

test('an example that is not closed is an error at its line', async () => {
  const made = project({ 'suite/spec.txt': `# Tabs\n${'`'.repeat(32)} example\na\n.\n` });
  const { code, stderr } = await conform(['list', '--preset=commonmark', '--from', 'suite'], made);
  expect([code, stderr]).toEqual([2, expect.stringContaining('spec.txt:2: the example needs')]);
});
