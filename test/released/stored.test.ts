// test/fixtures/released holds a project for each release, with the results that the release itself wrote.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { conform, ROOT } from '../support/cli.js';
import { project } from '../support/project.js';
import { RELEASES } from './releases.js';

const STORED = {
  '9ac69ea': { summary: '25 passed, 1 failed', failure: 'upper.test.tce > Upper > raises letters (3)' },
  e707c35: { summary: '56 passed, 1 failed', failure: 'upper.test.tce > Upper > fails' },
};

function storedProject(release) {
  const made = project();
  cpSync(join(ROOT, 'test/fixtures/released', release), made.cwd, { recursive: true });
  return { ...made, results: (folder) => JSON.parse(made.read(`${folder}/results.json`)) };
}

/** The reason for a skip is our own wording, which may change. That of a known failure is the user's. */
function verdicts({ cases }) {
  return cases.map(({ id, key, file, line, tags, results }) => {
    const outcomes = Object.entries(results).map(([name, { status, reason }]) => ({
      name,
      status,
      reason: status === 'skipped' ? undefined : reason,
    }));
    return { id, key, file, line, tags, outcomes };
  });
}

describe.for(RELEASES)('the project that %s stored', (release) => {
  test('gives the results that it gave', async () => {
    const stored = storedProject(release);
    const { code, results } = await conform([], stored);
    expect(verdicts(results)).toEqual(verdicts(stored.results('stored')));
    expect(code).toBe(1);
    expect(await conform(['compare', 'stored', 'reports'], stored)).toMatchObject({ code: 0 });
  });

  test('keeps its cases in their shards', async () => {
    const stored = storedProject(release);
    const { results } = await conform(['--shard', '2/2'], stored);
    const places = ({ cases }) => cases.map(({ id, position }) => ({ id, position }));
    expect(places(results)).toEqual(places(stored.results('stored/shard-2')));
  });

  test('has results that can be reported, merged and rerun', async () => {
    const stored = storedProject(release);
    const { summary, failure } = STORED[release];
    const reported = await conform(['report', 'stored', '--reporter', 'terminal,html,junit,tap,markdown'], stored);
    expect(reported).toMatchObject({ code: 0, stdout: expect.stringContaining(summary) });
    expect(reported.results).toMatchObject(stored.results('stored'));
    expect(stored.read('reports/junit.xml')).toContain(failure.split(' > ').at(-1));

    const merged = await conform(['merge', 'stored/shard-1', 'stored/shard-2', '--out', 'merged'], stored);
    expect(merged).toMatchObject({ code: 1 });
    expect(verdicts(merged.results)).toEqual(verdicts(stored.results('stored')));

    const { results } = await conform(['--failed', '--out', 'stored'], stored);
    expect(results.cases.map(({ id }) => id)).toEqual([failure]);
  });
});

test('a report of the results that e707c35 wrote after --update says what was updated', async () => {
  expect(await conform(['report', 'stored/updated'], storedProject('e707c35'))).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/--update.*program/),
  });
});
