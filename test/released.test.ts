// test/fixtures/released is a project as the first release, 9ac69ea, stored it.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { conform, ROOT } from './support/cli.js';
import { project } from './support/project.js';

function storedProject() {
  const made = project();
  cpSync(join(ROOT, 'test/fixtures/released'), made.cwd, { recursive: true });
  return made;
}

function verdicts({ cases }) {
  return cases.map(({ id, key, file, line, results }) => {
    const outcomes = Object.entries(results).map(([name, { status, reason }]) => [name, status, reason]);
    return { id, key, file, line, outcomes };
  });
}

test('its config, suites and known failures give the results that they gave', async () => {
  const stored = storedProject();
  const { code, results } = await conform([], stored);
  expect(verdicts(results)).toEqual(verdicts(JSON.parse(stored.read('stored/results.json'))));
  expect(code).toBe(1);
  expect((await conform(['compare', 'stored', 'reports'], stored)).code).toBe(0);
});

test('its cases stay in their shards', async () => {
  const stored = storedProject();
  const { cases } = JSON.parse(stored.read('stored/shard-2/results.json'));
  expect((await conform(['list', '--shard', '2/2'], stored)).stdout).toBe(cases.map(({ id }) => `${id}\n`).join(''));
});

test('its results can be reported, merged and rerun', async () => {
  const stored = storedProject();
  const whole = verdicts(JSON.parse(stored.read('stored/results.json')));
  const reported = await conform(['report', 'stored', '--reporter', 'terminal,html,junit,tap,markdown'], stored);
  expect(reported).toMatchObject({ code: 0, stdout: expect.stringContaining('25 passed, 1 failed') });
  expect(stored.read('reports/junit.xml')).toContain('raises letters (3)');

  const merged = await conform(['merge', 'stored/shard-1', 'stored/shard-2', '--out', 'merged'], stored);
  expect([merged.code, verdicts(merged.results)]).toEqual([1, whole]);

  const { results } = await conform(['--failed', '--out', 'stored'], stored);
  expect(results.cases.map(({ id }) => id)).toEqual(['upper.test.tce > Upper > raises letters (3)']);
});
