import { expect } from 'vitest';
import { conform, statuses } from '../support/cli.js';
import { project } from '../support/project.js';

/** A project whose every case must be refused. */
export function refusingProject(command, files = {}, settings = {}) {
  const made = project({
    'conformance.yaml': {
      suites: [{ inputs: 'bad/*.txt', reject: true }],
      implementations: { mine: { command, ...settings } },
    },
    'bad/a.txt': '{',
    'bad/b.txt': '[1,',
    'bad/empty.txt': '',
    ...files,
  });
  return { ...made, run: (args = []) => conform(args, made) };
}

export async function expectNeverRan(made, cause, args = []) {
  const { code, results } = await made.run(args);
  expect(results.implementations[0].problem).toMatchObject({ kind: 'no-start', message: expect.stringMatching(cause) });
  expect({ code, statuses: new Set(Object.values(statuses(results))) }).toEqual({
    code: 1,
    statuses: new Set(['error']),
  });
}

export async function expectRefusals(made) {
  const { code, results } = await made.run();
  expect({ code, statuses: new Set(Object.values(statuses(results))) }).toEqual({
    code: 0,
    statuses: new Set(['passed']),
  });
  expect(results.run.warnings).toEqual([expect.stringContaining('mine accepted nothing')]);
}
