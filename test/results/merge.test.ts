import { expect, test } from 'vitest';
import { onlyReferenceRan, onlyRefusals, warningFields } from '../../harness/results/gaps.js';
import { mergeResults } from '../../harness/results/merge.js';
import { migrateResults } from '../../harness/results/migrate.js';
import { caseOf, repeat, resultsOf, withRun } from '../report/samples.js';
import { echoSuite, numbered, rogue, rogueProject } from '../support/rogue.js';

const INPUTS = [...numbered('case', 20), 'wrong', 'exit 3'];
const TWO = { js: rogue(), c: rogue('persistent', { env: { ALWAYS: 'echo' } }) };

function withoutTimes({ run: { durationMs, ...run }, implementations, cases }) {
  return { run, cases, implementations: implementations.map(({ durationMs, slowest, ...rest }) => rest) };
}

async function runParts(project, parts) {
  for (const [out, args] of Object.entries(parts)) await project.run([...args.split(' '), '--out', out]);
}

test('shards and per-language runs merge, in any order, into the results of a whole run', async () => {
  const project = rogueProject(INPUTS, TWO);
  const whole = await project.run();
  await runParts(project, {
    s1: '--shard 1/2',
    s2: '--shard 2/2',
    c: '--lang c',
    js1: '--lang js --shard 1/2',
    js2: '--lang js --shard 2/2',
  });
  for (const parts of [
    ['s2', 's1/results.json'],
    ['c', 'js2', 'js1'],
  ]) {
    const merged = await project.run(['merge', ...parts, '--out', 'merged']);
    expect(merged.code).toBe(1);
    expect(withoutTimes(merged.results)).toEqual(withoutTimes(whole.results));
  }
});

test('a missing, repeated, mismatched or unfinished part is refused', async () => {
  const project = rogueProject(INPUTS, TWO);
  await runParts(project, {
    s1: '--shard 1/2',
    s2: '--shard 2/2',
    third: '--shard 2/3',
    js2: '--shard 2/2 --lang js',
    filtered: '--shard 2/2 --grep case',
    bailed: '--bail',
  });
  project.write('test/a.tce', echoSuite(INPUTS).replace('input case 1', 'input edited'));
  await runParts(project, { edited: '--shard 2/2' });
  const cut = JSON.parse(project.read('s2/results.json'));
  project.write('cut.json', { ...cut, cases: cut.cases.slice(1) });
  project.write('torn.json', project.read('s2/results.json').slice(0, -20));
  project.write('future.json', { version: 2 });
  for (const [parts, message] of [
    ['s1', 'shard 2/2 of js is missing'],
    ['s1 js2', 'shard 2/2 of c is missing'],
    ['s1 s2 s1', 'is repeated'],
    ['s1 third', 'mismatched'],
    ['s1 filtered', 'mismatched'],
    ['s1 edited', 'mismatched'],
    ['s1 cut.json', 'mismatched'],
    ['bailed', 'cut short'],
    ['s1 torn.json', 'not JSON'],
    ['future.json', 'Upgrade'],
  ]) {
    const merged = await project.run(['merge', ...parts.split(' '), '--out', 'merged']);
    expect(merged, parts).toMatchObject({ code: 2, stderr: expect.stringContaining(message), results: undefined });
  }
});

test('a case keeps its shard as others come, and an empty shard is no failure', async () => {
  const project = rogueProject(numbered('case', 200));
  const listed = async () => (await project.run(['list', '--shard', '2/4'])).stdout;
  const before = await listed();
  expect(before.split('\n').length).toBeGreaterThan(30);
  project.write('test/a.tce', echoSuite(['new', ...numbered('case', 200)]));
  expect((await listed()).replace('a.tce > Echo > new\n', '')).toBe(before);

  project.write('test/a.tce', echoSuite(['only']));
  for (const index of [1, 2]) expect((await project.run(['--shard', `${index}/2`, '--out', `s${index}`])).code).toBe(0);
  expect((await project.run(['merge', 's1', 's2'])).results.cases).toHaveLength(1);
});

test('an implementation that is in no part is a warning, and under --require-all an error', async () => {
  const project = rogueProject(['a'], TWO);
  await runParts(project, { js: '--lang js', c: '--lang c' });
  const warning = 'c is in the config, but in none of the merged parts';
  expect(await project.run(['merge', 'js', '--reporter', 'junit', '--out', 'half'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`warning: ${warning}`),
  });
  expect(await project.run(['merge', 'js', '--require-all'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(warning),
  });
  const whole = await project.run(['merge', 'half', 'c', '--require-all']);
  expect(whole.code).toBe(0);
  expect(whole.results.run.warnings).toBeUndefined();
});

test('a merge keeps suites, tags, how a case failed, the default preset and what was updated', () => {
  const outcome = { status: 'known-failure', failedAs: 'error', command: ['x'], blame: 'suite' };
  const cases = repeat(2, (index) => caseOf(index, { c: outcome }, { suite: 'dir', tags: ['v1'] }));
  const parts = cases.map((result, position) => {
    const results = withRun(resultsOf([{ ...result, position }], [{ name: 'c' }]), {
      shard: { index: position + 1, total: 2 },
      selection: { digest: 'd', cases: 2 },
      folder: 'sub',
      defaultPreset: 'some',
      updated: { from: 'c', cases: [result.id] },
    });
    return { file: `${position}.json`, results };
  });
  const updated = { from: 'c', cases: cases.map(({ id }) => id) };
  expect(mergeResults(parts)).toMatchObject({ cases, run: { folder: 'sub', defaultPreset: 'some', updated } });
});

test.for([
  ['this release', () => {}],
  [
    'an earlier release',
    (results) => {
      delete results.run.gaps;
      migrateResults(results);
    },
  ],
])("a part's warning goes when another part makes up for it, as written by %s", ([, store]) => {
  const part = (name, status, warnings = [], shard = { index: 1, total: 1 }) => {
    const only = caseOf(`case ${shard.index}`, { [name]: { status } }, { position: shard.index - 1 });
    const selection = { digest: 'same', cases: shard.total };
    const results = withRun(resultsOf([only], [{ name }]), {
      configured: ['js', 'c'],
      selection,
      shard,
      ...warningFields(warnings),
    });
    store(results);
    return results;
  };
  const warningsOf = (...parts) => mergeResults(parts.map((results) => ({ file: 'f', results }))).run.warnings ?? [];

  const uncompared = onlyReferenceRan('js', 1);
  expect(warningsOf(part('js', 'passed', [uncompared]))).toContain(uncompared.warning);
  expect(warningsOf(part('js', 'passed', [uncompared]), part('c', 'passed'))).toEqual([]);

  const refusing = onlyRefusals('js', 1);
  const first = part('js', 'passed', [refusing], { index: 1, total: 2 });
  expect(warningsOf(first, part('js', 'skipped', [], { index: 2, total: 2 }))).toContain(refusing.warning);
  expect(warningsOf(first, part('js', 'passed', [], { index: 2, total: 2 }))).not.toContain(refusing.warning);
});
