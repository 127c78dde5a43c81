import { copyFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSuites } from '../../harness/index.js';
import { conform, ROOT, statuses } from '../support/cli.js';
import { project } from '../support/project.js';
import { echoSuite, ROGUE, rogue, rogueProject } from '../support/rogue.js';

const COMMAND = ['--command', `node "${ROGUE}" persistent`, '--protocol', 'persistent'];
const idsOf = ({ results }) => results.cases.map(({ id }) => id);
const known = (name, ...ids) => ({ [name]: ids.map((id) => ({ case: id, reason: 'my notes' })) });

function taggedSuite(cases) {
  const texts = cases.map(
    ([name, tags, input]) => ` it ${name}\n  tags ${tags}\n  input ${input}\n  output ${input}\n`,
  );
  return `#schema test\ndescribe Echo\n${texts.join('')}`;
}

function versioned(sharedInput = 'wrong') {
  const cases = [
    ['old', 'v1', 'a'],
    ['shared', 'v1 v2', sharedInput],
    ['new', 'v2 late', 'wrong'],
  ];
  return taggedSuite(cases);
}

const VERSIONS = { 'exclusive-tags': ['v1', 'v2'] };

test.for([[[]], [['v2']]])('a run, list and loadSuites have the same cases under the tags %j', async ([tags]) => {
  const made = rogueProject(versioned(), undefined, VERSIONS);
  const args = tags.flatMap((tag) => ['--tag', tag]);
  const ids = idsOf(await made.run(args));
  expect(ids).toHaveLength(2);
  expect(await conform(['list', ...args], made)).toMatchObject({
    stdout: `${ids.join('\n')}\n`,
    stderr: expect.stringContaining('Left out: 1'),
  });
  expect((await loadSuites({ config: made.path('conformance.yaml'), tags })).map(({ id }) => id)).toEqual(ids);
});

test('a case of an untested version is an error to ask for, even beside another', async () => {
  const { run } = rogueProject(versioned(), undefined, VERSIONS);
  expect(await run(['--case', 'a.tce > Echo > old', '--case', 'a.tce > Echo > new'])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/"a.tce > Echo > new" selects only cases of a version.*v2/s),
  });
});

test('--failed keeps the version of the last run, from one rerun to the next', async () => {
  const { run, write } = rogueProject(versioned(), undefined, VERSIONS);
  await run(['--tag', 'v2']);
  write('test/a.tce', versioned('a'));
  expect(statuses((await run(['--failed'])).results)).toEqual({ shared: 'passed', new: 'failed' });
  expect(statuses((await run(['--failed'])).results)).toEqual({ new: 'failed' });
});

test('--failed asks a case that the defaults would skip', async () => {
  const { run } = rogueProject(versioned(), {}, { defaults: { 'skip-tags': 'late' } });
  await run([...COMMAND, '--tag', 'late']);
  expect(statuses((await run([...COMMAND, '--failed'])).results)).toEqual({ new: 'failed' });
});

test('--failed does not pass over a suite that only the last run named, and says when a case is gone', async () => {
  const { run, write, path } = rogueProject(['wrong'], undefined, {}, { 'extra/b.tce': echoSuite(['wrong']) });
  await run(['test', 'extra']);
  write('test/a.tce', echoSuite(['wrong']).replaceAll('put wrong', 'put a'));
  expect(await run(['--failed'])).toMatchObject({ code: 2, stderr: expect.stringMatching(/b.tce.*extra --failed/s) });
  rmSync(path('extra/b.tce'));
  expect(await run(['--failed'])).toMatchObject({ code: 0, stdout: expect.stringContaining('no such case now') });
});

test('--failed finds a case whose position has changed, and says when a filter leaves a failure out', async () => {
  const suites = [{ data: 't.json', input: '${0}', output: '${0}' }];
  const { run, write } = rogueProject([], undefined, { suites }, { 't.json': [['a'], ['wrong'], ['wrong 2']] });
  await run();
  expect(idsOf(await run(['--failed']))).toEqual(['t.json > #2', 't.json > #3']);
  expect((await run(['--failed', '--case', 't.json > #2'])).stdout).toContain('leave out 1 case that failed');
  write('t.json', [['b'], ['a'], ['wrong']]);
  expect((await run(['--failed'])).code).toBe(1);
});

test("a link's folder and id select the case that stands for it", async () => {
  const suites = [{ inputs: 'v*/*.in', reject: true }];
  const made = rogueProject(
    [],
    { mine: rogue('oneshot', { messages: 'm.yaml' }) },
    { suites },
    { 'v1/a.in': 'a', 'v2/b.in': 'b', 'm.yaml': { 'v2/a': 'no' } },
  );
  symlinkSync('../v1/a.in', made.path('v2/a.in'));
  for (const args of [['v2'], ['--grep', 'v2/']]) expect(idsOf(await made.run(args))).toEqual(['v1/a.in', 'v2/b.in']);
});

test('the path that an id shows selects its cases', async () => {
  const suites = [{ data: '../s/*.json', input: '${0}', accept: true }, 'test'];
  const files = {
    'p/conformance.yaml': { suites },
    's/c.json': [['a']],
    's/d.json': [['b']],
    'p/test/a.tce': echoSuite(['a']),
  };
  const made = project(files);
  const list = async (word) => (await conform(['list', word], { ...made, cwd: made.path('p') })).stdout;
  expect(await list('s/c.json')).toBe('s/c.json > #1\n');
  expect(await list('a.tce')).toBe('a.tce > Echo > a\n');
});

test('an entry that names a case only by its position gets a warning', async () => {
  const suites = ['test', { data: 't.json', input: '${0}', output: '${0}' }];
  const list = known(
    'mine',
    'a.tce > Echo > wrong',
    'a.tce > Echo > wrong (2)',
    'a.tce > Echo > wrong 3',
    't.json > #1',
  );
  const files = { 't.json': [['wrong']], 'k.yaml': list };
  const { run } = rogueProject(['wrong', 'wrong', 'wrong 3'], undefined, { suites, 'known-failures': 'k.yaml' }, files);
  const { code, results } = await run();
  expect(code).toBe(0);
  expect(results.run.warnings.map((text) => text.match(/"(.*?)" names its case only by position/)[1])).toEqual([
    'a.tce > Echo > wrong',
    'a.tce > Echo > wrong (2)',
    't.json > #1',
  ]);
});

test.for([[['c/a.in']], [['c/b.in']], [['c/a.in', 'c/b.in']]])('a linked input may be listed as %j', async ([ids]) => {
  const config = { suites: [{ inputs: 'c/*.in', 'output-file': 'out' }], 'known-failures': 'k.yaml' };
  const files = { 'c/a.in': 'wrong', out: 'wrong', 'k.yaml': known('mine', ...ids) };
  const { run, path, write, read } = rogueProject([], { mine: rogue() }, config, files);
  symlinkSync('a.in', path('c/b.in'));
  expect((await run()).code).toBe(0);
  expect(idsOf(await run(['--case', 'c/b.in']))).toEqual(['c/a.in']);
  for (const name of ['c/a.in', 'out']) write(name, 'a');
  expect((await run()).code).toBe(1);
  await run(['--update-known-failures']);
  expect(read('k.yaml')).not.toContain('.in');
});

function withoutConfig(files) {
  const made = project(files);
  return { ...made, run: (...args) => conform([...COMMAND, '--known-failures', 'k.yaml', ...args], made) };
}

test("with no config, the user's suites have nothing to do with the bundled ones", async () => {
  const files = {
    'test/unicode.test.tce': echoSuite(['a', 'wrong']),
    'k.yaml': known('custom', 'unicode.test.tce > *', 'tabs.test.tce > *'),
  };
  const { run, read } = withoutConfig(files);
  expect((await run('test')).results.implementations[0].stale).toMatchObject([{ case: 'tabs.test.tce > *' }]);
  expect((await run('test', '--update-known-failures')).code).toBe(0);
  expect(read('k.yaml').match(/\w+\.test\.tce[^"]*/g)).toEqual(['unicode.test.tce > Echo > wrong']);
});

test.for([
  [[], 'tabs.test.tce > *'],
  [[], './test/tabs.test.tce > *'],
  [['--config', 'own.yaml'], 'tabs.test.tce > *'],
  [['--preset', 'terrace'], 'tabs.test.tce > *'],
  [['--preset', 'terrace'], './test/tabs.test.tce > *'],
])('with %j, a copy of a bundled suite keeps its ids, and may be listed as %s', async ([args, entry]) => {
  const { run, path } = withoutConfig({
    'test/.keep': '',
    'own.yaml': { extends: 'terrace' },
    'k.yaml': known('custom', entry),
  });
  copyFileSync(join(ROOT, 'suites/terrace/tabs.test.tce'), path('test/tabs.test.tce'));
  const { code, results } = await run(...args, 'test');
  expect(code).toBe(0);
  expect(results.cases[0].id).toMatch(/^tabs.test.tce > /);
});

test('a run of one suite leaves the entries of the others alone, until their cases are gone', async () => {
  const entries = ['a.tce > Echo > gone', 'b.tce > Echo > wrong', 'sub/c.tce > Echo > wrong', '* > wrong 2'];
  const { run, read, write, path } = withoutConfig({
    'test/a.tce': echoSuite(['a']),
    'test/b.tce': echoSuite(['wrong', 'wrong 2']),
    'test/sub/c.tce': echoSuite(['wrong']),
    'k.yaml': known('custom', ...entries),
  });
  const listed = () => entries.filter((entry) => read('k.yaml').includes(entry));
  expect((await run('test/a.tce', '--update-known-failures')).code).toBe(0);
  expect(listed()).toEqual(entries.slice(1));
  await run('test/sub/c.tce', '--update-known-failures');
  expect(listed()).toEqual(entries.slice(1));

  write('test/b.tce', echoSuite(['wrong', 'wrong 2']).replace(' it wrong\n', '   it wrong\n'));
  expect((await run('test/a.tce')).code).toBe(0);
  rmSync(path('test/b.tce'));
  expect((await run('test/a.tce')).results.implementations[0].stale).toHaveLength(2);
});

test('an update keeps the entries of suites with the same name, with another ending, and in hidden or nearby folders', async () => {
  const entries = ['a.tce', 'b.txt', 'c.tce', 'd.tce'].map((label) => `${label} > Echo > wrong`);
  const others = ['run/x/a.tce', 'run/b.txt', 'run/.hidden/c.tce', 'near/d.tce'];
  const made = project({
    ...Object.fromEntries(others.map((file) => [file, echoSuite(['wrong'])])),
    'run/y/a.tce': echoSuite(['wrong']).replaceAll('put wrong', 'put a'),
    'lists/k.yaml': known('custom', ...entries),
  });
  const before = made.read('lists/k.yaml');
  const args = [...COMMAND, '--known-failures', '../lists/k.yaml', 'y/a.tce', '--update-known-failures'];
  expect((await conform(args, { ...made, cwd: made.path('run') })).stdout).toContain('0 added, 0 removed');
  expect(made.read('lists/k.yaml')).toBe(before);
});
