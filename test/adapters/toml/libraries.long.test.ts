import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { conform } from '../../support/cli.js';
import { project } from '../../support/project.js';
import { publicSuite } from '../../support/public-suites.js';
import { needTools } from '../../support/toolchains.js';
import { countStatuses, expectPinned } from '../public-presets.js';

const OWN_CASES = 11;

test.for([
  ['js', 'npm', '706 of 712', 'js/package.json'],
  ['python', 'python3', '710 of 712', 'python/requirements.txt'],
  ['go', 'go', '694 of 712', 'go/go.mod'],
  ['rust', 'cargo', '712 of 712', 'rust/Cargo.toml'],
  ['java', 'mvn', '710 of 712', 'java/pom.xml'],
  ['cpp', 'c++', '709 of 709'],
])('the library in %s fails only its known failures', async ([language, tool, score, manifest], context) => {
  needTools(context, tool);
  const from = publicSuite(context, 'toml-test');
  const { code, stdout, stderr, results } = await conform(['--preset', 'toml', '--from', from, '--lang', language]);
  expect(code, stdout + stderr).toBe(0);
  const cases = results.cases.filter(({ tags }) => !tags.includes('found-by-fuzzing'));
  expect(results.cases).toHaveLength(cases.length + OWN_CASES);
  const { passed, 'known-failure': known = 0 } = countStatuses({ ...results, cases });
  expect(`${passed} of ${passed + known}`).toBe(score);
  if (manifest) expectPinned(results, `toml/${manifest}`);
});

test.for([
  ['python', 'python3'],
  ['js', 'npm'],
  ['java', 'mvn'],
])("init copies the preset's driver in %s, which then passes", async ([language, tool], context) => {
  needTools(context, tool);
  const from = publicSuite(context, 'toml-test');
  const made = project();
  await conform(['init', '--preset', 'toml', '--lang', language], made);
  const { code, stdout, stderr } = await conform(['--from', from, '--grep', 'valid/array/'], { cwd: made.cwd });
  expect(code, stdout + stderr).toBe(0);
});

test("the encoders' comparator reads each valid document as the suite says, and no invalid one", async (context) => {
  const tests = join(publicSuite(context, 'toml-test'), 'tests');
  process.env.TERRACE_CONFORM_CACHE = project().env.TERRACE_CONFORM_CACHE;
  const [encoded, decoded] = await Promise.all(
    ['encoded', 'decoded'].map((name) => import(`../../../adapters/toml/compare/${name}.js`)),
  );
  const read = (file) => readFileSync(join(tests, file), 'utf8');
  // A comparator gets text, so bytes that are not UTF-8 never reach it.
  const files = read('files-toml-1.1.0').match(/^(?!invalid\/encoding\/bad-).*\.toml$/gm);
  expect(files.length).toBeGreaterThan(700);
  for (const file of files) {
    const expected = file.startsWith('valid')
      ? decoded.normalize(read(file.replace(/toml$/, 'json')), {})
      : expect.stringMatching(/^not TOML/);
    expect.soft(encoded.normalize(read(file), {}), file).toEqual(expected);
  }
});
