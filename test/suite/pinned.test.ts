import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { expected, withSources } from '../support/suites.js';

const PAIRS = { inputs: 'c/*.in', 'output-extension': '.out' };
const FILES = { 'c/a.in': 'a\n', 'c/a.out': 'A\r\n' };

/** A repository whose first commit holds the files, and whose second has moved on. */
function repository(files = FILES, prepare = () => {}) {
  const made = project(files);
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: made.path('none'), GIT_CONFIG_NOSYSTEM: '1' };
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd: made.cwd,
      env,
      encoding: 'utf8',
    }).trim();
  prepare(made);
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '-m', 'one');
  const commit = git('rev-parse', 'HEAD');
  made.write('c/a.out', 'later');
  git('commit', '--quiet', '-am', 'two');
  return { ...made, git, from: { git: made.cwd, commit } };
}

const stored = ({ path }) => readdirSync(path('.cache/suites'));

test('every kind of source reads the pinned commit, offline afterwards, and --from gives the same ids', () => {
  const upstream = repository({
    ...FILES,
    'd.json': [['d']],
    's/a.tce': '#schema test\ndescribe D\n it c\n',
    'spec.txt': 'spec',
  });
  const sources = [
    { ...PAIRS, compare: './same.mjs' },
    { data: 'd.json', input: '${0}' },
    { suite: 's' },
    { loader: './load.mjs' },
  ];
  const { load, path } = withSources(
    sources.map((source) => ({ ...source, from: upstream.from })),
    {
      'same.mjs': '',
      'load.mjs': 'export default ({ read }) => [{ name: "l", file: "spec.txt", input: read("spec.txt") }]',
    },
  );
  const { cases } = load();
  const local = load({ checkout: upstream.cwd }).cases;
  const ids = ['c/a.in', 'd.json > #1', 'a.tce > D > c', 'spec.txt > l'];
  for (const loaded of [cases, local])
    expect(loaded).toMatchObject(ids.map((id) => ({ id, readOnly: expect.any(String) })));
  expect(expected(cases[0])).toBe('A\r\n');
  expect(expected(local[0])).toBe('later');
  expect(cases[0].compare).toEqual(path('same.mjs'));
  rmSync(upstream.path('.git'), { recursive: true });
  expect(load({ env: { PATH: '' } }).cases).toEqual(cases);
});

test("the user's git config changes no byte, and a hook's variables touch no other repository", () => {
  const upstream = repository({ ...FILES, '.gitattributes': '*.in text filter=upper\n' });
  const { load, path, write } = withSources([{ ...PAIRS, from: upstream.from }], { attributes: '* text eol=crlf\n' });
  const slashed = (name) => path(name).replaceAll('\\', '/');
  // Version 0 of the protocol gives out no commit by its id, like some servers.
  write(
    'config',
    `[core]\nautocrlf = true\neol = crlf\nattributesFile = ${slashed('attributes')}\n[filter "upper"]\nsmudge = tr a-z A-Z\n[protocol]\nversion = 0\n`,
  );
  const env = {
    ...process.env,
    GIT_CONFIG_GLOBAL: path('config'),
    GIT_DIR: path('own'),
    GIT_INDEX_FILE: path('index'),
  };
  const [{ input, expectation }] = load({ env }).cases;
  expect(`${input}`).toBe('a\n');
  expect(`${expectation.bytes}`).toBe('A\r\n');
  expect(['own', 'index'].map(path).filter(existsSync)).toEqual([]);
});

test('runs at the same time share one whole checkout, and clear what an interrupted fetch left', async () => {
  const config = { suites: [{ ...PAIRS, from: repository().from }], implementations: { mine: { command: 'node' } } };
  const made = project({ 'conformance.yaml': config, '.cache/suites/unfinished-x/made/tree/c/a.in': 'half' });
  utimesSync(made.path('.cache/suites/unfinished-x'), 0, 0);
  const runs = await Promise.all([1, 2, 3].map(() => conform(['list'], made)));
  expect(runs).toMatchObject(Array(3).fill({ code: 0, stdout: expect.stringContaining('c/a.in') }));
  expect(runs.some(({ stderr }) => stderr.includes('Fetching the suite'))).toBe(true);
  expect(stored(made)).toEqual([config.suites[0].from.commit]);
});

test.skipIf(process.platform === 'win32')('a fetch that is killed keeps nothing, and git is told not to prompt', () => {
  const made = withSources([{ ...PAIRS, from: repository().from }]);
  mkdirSync(made.path('bin'));
  const script = `#!/bin/sh\ncase "$*" in *checkout*) echo "prompt=$GIT_TERMINAL_PROMPT" >&2; kill -9 $$;; esac\nPATH='${process.env.PATH}' exec git "$@"\n`;
  writeFileSync(made.path('bin/git'), script, { mode: 0o755 });
  expect(made.errors({ env: { PATH: made.path('bin') } })).toEqual([
    expect.stringMatching(/cannot check out.*prompt=0/s),
  ]);
  expect(stored(made)).toEqual([]);
  expect(made.load().cases).toHaveLength(1);
});

test('a pin that is wrong is one error, and text that begins with a dash is no option', () => {
  const upstream = repository();
  const errorsOf = (change, options) => {
    const source = { ...PAIRS, from: { ...upstream.from, ...change } };
    return withSources([source]).errors(options);
  };
  upstream.git('tag', '-a', '-m', 'tag', 'v1');
  for (const commit of ['main', '--help', upstream.from.commit.slice(0, 12)]) {
    expect(errorsOf({ commit })).toEqual([expect.stringContaining('not a full commit id')]);
  }
  for (const commit of ['1'.repeat(40), upstream.git('rev-parse', 'v1')]) {
    expect(errorsOf({ commit })).toEqual([expect.stringMatching(/^conformance.yaml:\d+: .* has no commit/)]);
  }
  expect(errorsOf({ git: `--upload-pack=touch '${upstream.path('ran')}'` })).toEqual([
    expect.stringContaining('cannot fetch --upload-pack'),
  ]);
  expect(existsSync(upstream.path('ran'))).toBe(false);
  expect(errorsOf({}, { env: { PATH: upstream.cwd } })).toEqual([expect.stringContaining('git is not installed')]);
  expect(errorsOf({}, { cacheFolder: upstream.path('c/a.in') })).toEqual([
    expect.stringContaining('cannot keep the suite'),
  ]);
});

test('what a checkout has lost is fetched again, but an edit is an error', () => {
  const { from } = repository({ ...FILES, 'c/b.in': '', 'c/b.out': '' });
  const { load, errors, path } = withSources([{ ...PAIRS, from }]);
  const fetches = [];
  const onFetch = (url) => fetches.push(url);
  const { cases } = load({ onFetch });
  for (const lost of ['tree/c', 'sizes.json']) {
    rmSync(path(`.cache/suites/${from.commit}/${lost}`), { recursive: true });
    expect(load({ onFetch }).cases).toEqual(cases);
  }
  load({ onFetch });
  expect(fetches).toEqual(Array(3).fill(from.git));
  writeFileSync(cases[1].file, 'edited');
  rmSync(cases[0].file);
  expect(errors()).toEqual([expect.stringMatching(/"c\/b.in" is not as it was\n.*Delete/)]);
});

test.skipIf(process.platform === 'win32')('a fetched link cannot lead to other files', () => {
  const outside = project({ own: 'text' });
  const { from } = repository({ ...FILES, 'c/b.out': '' }, ({ cwd }) =>
    symlinkSync(outside.path('own'), join(cwd, 'c/b.in')),
  );
  expect(withSources([{ ...PAIRS, from }]).errors()).toEqual([expect.stringContaining('leads out of the checkout')]);
});

test('--from must name a folder, and stand in for exactly one commit', () => {
  const pinned = (digit) => ({ ...PAIRS, from: { git: 'unused', commit: digit.repeat(40) } });
  const errorsOf = (sources, checkout) => withSources(sources, FILES).errors({ checkout });
  expect(errorsOf([PAIRS], '.')).toEqual([expect.stringContaining('no source has "from"')]);
  expect(errorsOf([pinned('1'), pinned('2')], '.')).toEqual([expect.stringContaining('2 commits')]);
  expect(errorsOf([pinned('1')], 'absent')).toEqual([expect.stringContaining('not a folder')]);
});
