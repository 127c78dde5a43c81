import { execSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cleanEnv, conform, statuses } from '../support/cli.js';
import { echoSuite, numbered, ROGUE, rogue, rogueProject } from '../support/rogue.js';

const SUITE = `#schema test
describe Lines
 key line:basic
 input a
 output a
 it first
 it second
  key line:tabs
 it only go
  key node/tree
  packages go
 it put off
  skip not yet
`;
const THREE = { js: rogue(), c: rogue(), go: rogue() };
const grid = ({ cases }) =>
  cases.map(({ id, results }) => `${id.split(' > ').at(-1)}:${Object.keys(results)}`).join(' ');

describe('filters', () => {
  test.for([
    [[], {}, 'first:js,c,go second:js,c,go only go:go put off:js,c,go'],
    [['line:tabs'], {}, 'second:js,c,go'],
    [['--langs', 'c,js', 'line:tabs'], {}, 'second:js,c'],
    [['--lang', 'go', '--key', 'n*', '--key', 'line:{tabs,x}'], {}, 'second:go only go:go'],
    [['node/tree'], {}, 'only go:go'],
    [['--grep', 'Lines > f'], { PACKAGES: 'js c' }, 'first:js,c'],
    [['--grep', 'irs', '--lang', 'go'], { PACKAGES: 'js' }, 'first:go'],
    [['test/a.tce', '--case', 'a.tce > Lines > second', '--lang', 'c'], {}, 'second:c'],
    [['--command', `node "${ROGUE}" oneshot`, '--grep', 'first'], { PACKAGES: 'js' }, 'first:custom'],
  ])('%j %j', async ([args, env, expected]) => {
    const { code, results } = await rogueProject(SUITE, THREE).run(args, env);
    expect(code).toBe(0);
    expect(grid(results)).toEqual(expected);
  });
});

test.for([
  [['--lang', 'og'], /unknown implementation "og"\n.*Did you mean "go"/],
  [['line:basik'], /Did you mean "line:basic"/],
  [['line:basic', 'nothing*'], /no case has the key "nothing\*"/],
  [['--grep', 'test'], /no case has "test"/],
  [['--grep', 'put off'], /nothing was checked/],
  [['--grep', 'put off', '--shard', '1/2'], /every selected case is skipped/],
  [['--langs', 'js,go', 'node/tree'], /no selected case applies to "js"/],
  [['test/absent.tce'], /does not exist/],
  [['--preset', 'terrance'], /Did you mean "terrace"/],
  [['--config', 'absent.yaml'], /absent.yaml: cannot read/],
  [['--command', 'no-such-program'], /was not found/],
  [['--protocol', 'persistent'], /only to --command/],
  [['--reporter', 'junti'], /Did you mean "junit"/],
  [['--shard', '3/2'], /I from 1 to N/],
  [['--jobs', '0'], /whole number/],
  [['--langs', ''], /at least one/],
  [['--verbos'], /Did you mean --verbose/],
  [['--failed'], /no earlier run/],
  [['--out', 'test/a.tce'], /cannot write/],
])('%j exits 2 with a clear message', async ([args, message]) => {
  const { code, stderr } = await rogueProject(SUITE, THREE).run(args);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('the nearest config above is found, and a misnamed one is not passed over', async () => {
  const project = rogueProject(['a']);
  mkdirSync(project.path('deep/er'), { recursive: true });
  expect(grid((await conform([], { ...project, cwd: project.path('deep/er') })).results)).toBe('a:mine');
  project.write('deep/conformance.yml', '');
  expect((await conform([], { ...project, cwd: project.path('deep/er') })).code).toBe(2);
});

test('a name in "packages" that the config lacks gets a warning', async () => {
  expect(await rogueProject(SUITE, { js: rogue() }).run()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/warning: test\/a.tce:9: .*"go"/),
  });
});

test('a filter by name finds cases in any encoding, and hides no mistake elsewhere', async () => {
  const files = { 'test/b.tce': Buffer.from(`\uFEFF${echoSuite(['wide', 'wide'])}`, 'utf16le') };
  const project = rogueProject(['a'], undefined, {}, files);
  expect(grid((await project.run(['--grep', 'Echo > wide (2)'])).results)).toBe('wide (2):mine');
  project.write('test/c.tce', '#schema test\nbroken');
  expect(await project.run(['--grep', 'wide'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/warning: test.c\.tce:2/),
  });
  expect((await project.run(['--grep', 'broken'])).code).toBe(2);
});

test('list prints ids and starts nothing', async () => {
  const project = rogueProject(SUITE, THREE);
  expect(await project.run(['list', 'line:*', '--lang', 'c', '--grep', 's'])).toMatchObject({
    code: 0,
    stdout: 'a.tce > Lines > first\na.tce > Lines > second\na.tce > Lines > put off\n',
  });
  expect(project.logged('pid')).toEqual([]);
});

test('--help has examples, and --version the version', async () => {
  const project = rogueProject(SUITE);
  expect(await project.run(['--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('Examples:') });
  expect(await project.run(['--version'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  });
});

test('--bail stops at the first failure', async () => {
  const { code, results } = await rogueProject(['a', 'wrong', ...numbered('wrong', 20)]).run(['--bail']);
  expect(code).toBe(1);
  expect(results.run.stopped).toBe('bail');
  expect(Object.values(statuses(results))).toEqual(['passed', 'failed', ...Array(20).fill('skipped')]);
});

test('--failed reruns the last failures, where they failed', async () => {
  const project = rogueProject(['a', 'wrong', 'b'], {
    mine: rogue(),
    right: rogue('persistent', { env: { ALWAYS: 'echo' } }),
  });
  await project.run();
  const again = await project.run(['--failed'], { ALWAYS: 'echo' });
  expect(again.code).toBe(0);
  expect(grid(again.results)).toBe('wrong:mine');
  expect(await project.run(['--failed'])).toMatchObject({ code: 2, stderr: expect.stringContaining('no case failed') });
});

test('the printed command reruns only its case, whatever its name holds', async () => {
  const name = `wrong it's $(touch hacked) "x" \u0007 *`;
  const project = rogueProject([name, `${name} too`]);
  const [, command] = (await project.run()).stdout.match(/rerun: (.*)/);
  expect(() => execSync(command, { cwd: project.cwd, env: cleanEnv(project.env), shell: 'bash' })).toThrow();
  expect(statuses(JSON.parse(project.read('reports/results.json')))).toEqual({ [name]: 'failed' });
  expect(readdirSync(project.cwd)).not.toContain('hacked');
});

test('reports are written whole, and report makes the same ones again', async () => {
  const project = rogueProject(['a', 'wrong']);
  const reporters = ['--reporter', 'junit,tap,markdown,html'];
  expect((await project.run(reporters)).code).toBe(1);
  expect((await project.run(['report', 'reports/results.json', ...reporters, '--out', 'again'])).code).toBe(0);
  const names = readdirSync(project.path('reports'));
  expect(names).toEqual(['index.html', 'junit.xml', 'results.json', 'results.tap', 'summary.md']);
  for (const name of names) expect(project.read(`again/${name}`)).toBe(project.read(`reports/${name}`));
});

test('in GitHub Actions it annotates and adds to the step summary by itself', async () => {
  const project = rogueProject(['wrong ##[error] x'], undefined, {}, { 'summary.md': 'earlier\n' });
  const { stdout } = await project.run([], {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: 'summary.md',
    GITHUB_WORKSPACE: project.cwd,
  });
  expect(stdout.match(/^\s*::.*?,line=\d+/gm)).toEqual(['::error file=test/a.tce,line=3']);
  expect(stdout).not.toContain('##[');
  expect(project.read('summary.md')).toMatch(/^earlier\n\n## /);
});
