import { expect, test } from 'vitest';
import { loadSuites } from '../../harness/index.js';
import { conform, statuses } from '../support/cli.js';
import { outcomeOf, ROGUE, rogue, rogueProject } from '../support/rogue.js';

const CASES = {
  old: 'tags v1',
  both: 'tags v1 v2',
  new: 'tags v2\n  key write',
  extra: 'tags v1 slow',
  plain: 'key read',
};
const SUITE = `#schema test\ndescribe Echo\n${Object.entries(CASES)
  .map(([name, fields]) => ` it ${name}\n  ${fields}\n  input a\n  output a\n`)
  .join('')}`;
const COMMAND = ['--command', `node "${ROGUE}" persistent`, '--protocol', 'persistent'];

const namesIn = (stdout) => stdout.match(/\w+$/gm);
const passed = (results, name) =>
  Object.entries(statuses(results, name)).flatMap(([id, status]) => (status === 'passed' ? id : []));

test.for([
  [{ tags: ['v2'] }, ['both', 'new']],
  [{ tags: ['v2', 'slow'] }, ['both', 'new', 'extra']],
  [{ tags: ['v1'], skipTags: ['slow'] }, ['old', 'both']],
  [{ skipTags: ['v1', 'v2'] }, ['plain']],
])('%j selects %j', async ([filters, names]) => {
  const cases = await loadSuites({ config: rogueProject(SUITE).path('conformance.yaml'), ...filters });
  expect(cases.map(({ name }) => name)).toEqual(names.map((name) => `Echo > ${name}`));
});

test.for([
  [['--tag', 'slwo'], {}, /no case has the tag "slwo".*"slow"/s],
  [['--skip-tag', 'v3'], {}, /no case has the tag "v3"/],
  [['--tag', 'slow', '--tag', 'v2', 'write'], {}, /no selected case has the tag "slow"/],
  [[], { 'only-tags': 'v3' }, /conformance.yaml:\d+: no case has the tag "v3"/],
  [[], { keys: 'reed' }, /conformance.yaml:\d+: no case has the key "reed".*"read"/s],
  [['--tag', 'slow'], { 'skip-tags': 'slow' }, /nothing was checked/],
])('%j with %j is an error', async ([args, settings, message]) => {
  const run = await rogueProject(SUITE, { mine: rogue('persistent', settings) }).run(args);
  expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test('what an implementation does not support is skipped with the reason, and compare sees a new skip', async () => {
  const project = rogueProject(SUITE, { one: rogue(), two: rogue() });
  await project.run(['--out', 'base']);
  const implementations = {
    one: rogue('persistent', { 'only-tags': 'v1', 'skip-tags': 'slow' }),
    two: rogue('persistent', { keys: 'r*' }),
  };
  project.write('conformance.yaml', { suites: 'test', implementations });
  const { code, results } = await project.run();
  expect(code).toBe(0);
  expect(passed(results, 'one')).toEqual(['old', 'both']);
  expect(passed(results, 'two')).toEqual(['old', 'both', 'extra', 'plain']);
  expect(outcomeOf(results, 'extra', 'one')).toEqual({
    status: 'skipped',
    reason: 'one does not support the tag slow',
  });
  expect(outcomeOf(results, 'new', 'two').reason).toBe('two does not support the key write');
  expect(results.cases[1].tags).toEqual(['v1', 'v2']);
  expect((await conform(['compare', 'base', 'reports'], project)).code).toBe(1);

  const listed = await conform(['list', '--lang', 'one'], project);
  expect(namesIn(listed.stdout)).toEqual(['old', 'both']);
  expect(listed.stderr).toContain('Tags: v1 (2), v2 (1)');
});

test('exclusive tags hold each implementation to one version', async () => {
  const implementations = { one: rogue(), two: rogue('persistent', { 'only-tags': 'v2' }) };
  const project = rogueProject(SUITE, implementations, { 'exclusive-tags': ['v1', 'v2'] });
  const { results } = await project.run();
  expect(passed(results, 'one')).toEqual(['old', 'both', 'extra', 'plain']);
  expect(passed(results, 'two')).toEqual(['both', 'new', 'plain']);

  const ran = async (...args) => statuses((await project.run([...COMMAND, ...args])).results);
  expect(Object.keys(await ran())).toEqual(['old', 'both', 'extra', 'plain']);
  expect(await ran('--tag', 'v2')).toEqual({ both: 'passed', new: 'passed', plain: 'passed' });
  expect((await project.run([...COMMAND, '--tag', 'v1', '--tag', 'v2'])).stderr).toContain('both v1 and v2');

  for (const name of ['one', 'two']) await project.run(['--lang', name, '--out', name]);
  expect((await project.run(['merge', 'one', 'two'])).code).toBe(0);
});

test('defaults serve a program that is named on the command line, until a filter asks for more', async () => {
  const project = rogueProject(SUITE, {}, { defaults: { keys: 'read', 'skip-tags': 'slow' } });
  const ran = async (...args) => passed((await project.run([...COMMAND, ...args])).results);
  expect(await ran()).toEqual(['old', 'both', 'plain']);
  expect(await ran('write')).toEqual(['new']);
  expect(await ran('--tag', 'slow')).toEqual(['extra']);
});
