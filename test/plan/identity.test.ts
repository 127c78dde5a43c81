import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { echoSuite, rogue, rogueProject } from '../support/rogue.js';

const known = (...ids) => ({ mine: ids.map((id) => ({ case: id, reason: 'known' })) });
const outcomes = ({ results }) => results.cases.map(({ id, results }) => `${id}: ${results.mine.status}`);

function twoVersions() {
  const files = { 'v1/a.tce': echoSuite(['wrong']), 'v2/a.tce': echoSuite(['wrong']) };
  const config = { suites: ['v1', 'v2'], 'known-failures': 'k.yaml' };
  return rogueProject([], undefined, config, { ...files, 'k.yaml': known('a.tce > Echo > wrong') });
}

test.for(['v2', 'v2/a.tce', './v2/', 'v2/*.tce', 'link'])(
  'a case selected by %s has the id of a whole run',
  async (path) => {
    const project = twoVersions();
    symlinkSync(project.path('v2'), project.path('link'));
    const run = await project.run([path]);
    expect(run.code).toBe(1);
    expect(outcomes(run)).toEqual(['a.tce > Echo > wrong (2): failed']);
  },
);

test('updating the known failures of one folder keeps those of its twin', async () => {
  const project = twoVersions();
  project.write('v2/a.tce', echoSuite(['wrong']).replace('input wrong\n  output wrong', 'input a\n  output a'));
  expect((await project.run(['v2', '--update-known-failures'])).code).toBe(0);
  expect(project.read('k.yaml')).toContain('a.tce > Echo > wrong');
});

test.for([
  ['inside the configured folder', 'test/v2', 'v2/a.tce'],
  ['that the config lacks', 'other', './other/a.tce'],
])("a suite's wildcard entry does not excuse a namesake %s", async ([, folder, label]) => {
  const files = { [`${folder}/a.tce`]: echoSuite(['wrong 2']), 'k.yaml': known('a.tce > *') };
  const run = await rogueProject(['wrong'], undefined, { 'known-failures': 'k.yaml' }, files).run([folder]);
  expect(run.code).toBe(1);
  expect(outcomes(run)).toEqual([`${label} > Echo > wrong 2: failed`]);
});

test('a key is looked for in every suite, whatever --grep says', async () => {
  const suite = (key, name) => echoSuite([name]).replace('describe Echo\n', `describe Echo\n key ${key}\n`);
  const project = rogueProject(suite('k1', 'apple'), undefined, {}, { 'test/b.tce': suite('k2', 'pear') });
  expect(await conform(['list', 'k1', 'k2', '--grep', 'apple'], project)).toMatchObject({
    code: 0,
    stdout: 'a.tce > Echo > apple\n',
  });
});

test('--failed reruns the very case that failed, however it was selected', async () => {
  const project = twoVersions();
  await project.run(['v2/a.tce']);
  expect(outcomes(await project.run(['--failed']))).toEqual(['a.tce > Echo > wrong (2): failed']);
});

test('named corpus files filter it, and stay out of the rerun line', async () => {
  const files = Object.fromEntries(
    ['a', 'b', 'c'].flatMap((name) => [
      [`c/${name}.in`, name],
      [`c/${name}.out`, 'other'],
    ]),
  );
  const suites = [{ inputs: 'c/*.in', 'output-extension': '.out' }];
  const run = await rogueProject([], { mine: rogue() }, { suites }, files).run(['c/c.in', 'c/a.in']);
  expect(outcomes(run)).toEqual(['c/a.in: failed', 'c/c.in: failed']);
  expect(run.results.run.command.join(' ')).not.toContain('.in');
});

test('a named folder gives its configured cases once, and the suites that the config lacks', async () => {
  const project = rogueProject(['a'], undefined, { suites: ['test/a.tce'] }, { 'test/b.tce': echoSuite(['wrong']) });
  const run = await project.run(['test']);
  expect(outcomes(run)).toEqual(['a.tce > Echo > a: passed', 'b.tce > Echo > wrong: failed']);
  expect(run.results.run.command.at(-1)).toBe('test');
});

test('a path that holds no case is an error, even beside one that does', async () => {
  const run = await rogueProject(['a'], undefined, {}, { 'docs/a.txt': '' }).run(['test', 'docs']);
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining('"docs" holds no suite') });
});
