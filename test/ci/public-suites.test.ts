import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execaSync } from 'execa';
import { afterEach, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { loadConfig } from '../../harness/config/load.js';
import { presetFile, presetNames } from '../../harness/config/presets.js';
import { ROOT } from '../support/cli.js';
import { commitAll } from '../support/git.js';
import { project } from '../support/project.js';
import { publicSuite } from '../support/public-suites.js';
import { needTools } from '../support/toolchains.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

afterEach(() => vi.unstubAllEnvs());

test('the hosted workflow tests each suite at the commit that its preset pins', () => {
  const pins = presetNames().flatMap((name) => loadConfig(presetFile(name)).suites.flatMap(({ pin }) => pin ?? []));
  expect(pins.length).toBeGreaterThan(3);
  for (const { git, commit } of pins) expect(read('.ci/public-suites.txt')).toContain(` ${git} ${commit}\n`);
});

test("the workflow's step fetches the listed commits to where the tests look, and fails if one is gone", (context) => {
  needTools(context, 'git', 'bash');
  const made = project({ 'one/a': 'old\r\n', 'two/b': 'b', '.ci/fetch-suites': read('.ci/fetch-suites') });
  const commits = { one: commitAll(made.path('one')), two: commitAll(made.path('two')) };
  made.write('one/a', 'new');
  commitAll(made.path('one'));

  const { env, steps } = parse(read('.github/workflows/ci.yml')).jobs.check;
  expect(env).toHaveProperty('PUBLIC_SUITES');
  const { run } = steps.find((step) => step.run?.includes('fetch-suites'));
  const fetchSuites = (pins) => {
    const lines = Object.entries(pins).map(([name, commit]) => `${name} ${pathToFileURL(made.path(name))} ${commit}\n`);
    made.write('.ci/public-suites.txt', lines.join(''));
    const options = { cwd: made.cwd, env: { ...process.env, PUBLIC_SUITES: made.path('out') }, reject: false };
    return execaSync('bash', ['-c', run], options);
  };
  expect(fetchSuites(commits)).toMatchObject({ exitCode: 0, stderr: '' });
  expect(readdirSync(made.path('out'), { recursive: true }).sort()).toEqual(['one', 'one/a', 'two', 'two/b']);
  expect(made.read('out/one/a')).toBe('old\r\n');
  expect(fetchSuites({ ...commits, one: '1'.repeat(40) }).exitCode).not.toBe(0);
});

test.for([
  [{}, 'skipped'],
  [{ TERRACE_CONFORM_NO_SKIPS: '1' }, 'skips are not allowed'],
  [{ TERRACE_CONFORM_NO_SKIPS: '1', WITHOUT_PUBLIC_SUITES: '1' }, 'skipped'],
  [{ TERRACE_CONFORM_NO_SKIPS: '1', WITHOUT_PUBLIC_SUITES: '1', PUBLIC_SUITES: ROOT }, 'skips are not allowed'],
])('a test that lacks its suite under %j ends with "%s"', ([env, ending]) => {
  for (const name of ['PUBLIC_SUITES', 'WITHOUT_PUBLIC_SUITES', 'TERRACE_CONFORM_NO_SKIPS'])
    vi.stubEnv(name, env[name]);
  const skip = () => {
    throw new Error('skipped');
  };
  expect(() => publicSuite({ skip }, 'toml-test')).toThrow(ending);
});
