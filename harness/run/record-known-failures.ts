import { type Changes, type Observation, updateKnownFailures } from '../known-failures/update.js';
import type { Plan } from '../plan/plan.js';
import { gradeOf, isFailure } from '../results/statuses.js';
import type { ImplementationRun } from './implementation-run.js';

/** Brings the known-failures file in line with what a run saw. Cases that it did not try keep their entries. */
export function recordKnownFailures(plan: Plan, runs: readonly ImplementationRun[]): Changes {
  const { known, cases, loaded } = plan;
  if (!known) return { added: 0, removed: 0 };
  const observations = runs.map(({ implementation, outcomes }) => {
    const observation: Observation = { name: implementation.name, passed: new Set(), failed: new Map() };
    for (const [index, testCase] of cases.entries()) {
      const outcome = outcomes[index];
      // The fault of a suite or of the reference says nothing about this implementation.
      if (!outcome || outcome.unreached || outcome.blame) continue;
      if (gradeOf(outcome.status) === 'passed') observation.passed.add(testCase.id);
      if (isFailure(outcome.status)) observation.failed.set(testCase.id, outcome);
    }
    return observation;
  });
  return updateKnownFailures(known, observations, new Set(loaded.cases.map(({ id }) => id)), plan);
}
