import type { Implementation } from '../config/config.js';
import { knownEntryFinder } from '../plan/known-entry.js';
import type { Plan } from '../plan/plan.js';
import type { Outcome } from '../results/types.js';
import type { ImplementationRun } from '../run/implementation-run.js';
import type { Case } from '../suite/case.js';
import { plural } from '../support/words.js';
import { type Dependencies, programDigest } from './dependencies.js';

/** What the last run found, for a watch to use again wherever a save has left it true. */
export interface KeptOutcomes {
  /** By a key of all that the outcome depends on. */
  outcomes: Map<string, Outcome>;
  /** By implementation name. */
  details: Map<string, Pick<ImplementationRun, 'version' | 'warnings'>>;
}

type ByCase<Value> = (implementation: Implementation, testCase: Case) => Value;

export function keepOutcomes(dependencies: Dependencies, runs: readonly ImplementationRun[]): KeptOutcomes {
  const { plan } = dependencies;
  const keyOf = outcomeKeys(dependencies);
  const outcomes = new Map<string, Outcome>();
  for (const run of runs.filter(canKeepAny)) {
    const entryOf = knownEntryFinder(plan, run.implementation.name);
    for (const [index, testCase] of plan.cases.entries()) {
      const outcome = run.outcomes[index];
      if (!outcome || mayDifferNextTime(outcome) || entryOf(testCase)?.flaky) continue;
      outcomes.set(keyOf(run.implementation, testCase), outcome);
    }
  }
  const details = runs.map(
    ({ implementation, version, warnings }) => [implementation.name, { version, warnings }] as const,
  );
  return { outcomes, details: new Map(details) };
}

export function recallFrom(kept: KeptOutcomes | undefined, dependencies: Dependencies): ByCase<Outcome | undefined> {
  const keyOf = outcomeKeys(dependencies);
  return (implementation, testCase) => kept?.outcomes.get(keyOf(implementation, testCase));
}

/** Gives the runs what they would have learned from the cases that they were not asked. */
export function restoreDetails(
  kept: KeptOutcomes | undefined,
  { options }: Plan,
  runs: readonly ImplementationRun[],
): void {
  for (const run of runs) {
    const { name, protocol } = run.implementation;
    const last = kept?.details.get(name);
    if (!last) continue;
    if (run.asked === 0) {
      run.version = last.version;
      run.warnings.push(...last.warnings.filter((warning) => !run.warnings.includes(warning)));
    } else if (run.recalled > 0 && protocol === 'persistent' && !options.isolate) {
      run.warnings.push(
        `${name} was asked only the cases that changed. State that leaks between cases shows only in a whole run.`,
      );
    }
  }
}

export function describeRerun(runs: readonly ImplementationRun[]): string {
  const counts = runs
    .filter(({ asked }) => asked > 0)
    .map(({ asked, implementation }) => `${plural(asked, 'case')} on ${implementation.name}`);
  return `Reran ${counts.join(', ') || 'nothing'}.`;
}

function outcomeKeys({ plan, programs, cases }: Dependencies): ByCase<string> {
  const digests = new Map([...programs].map(([implementation, state]) => [implementation, programDigest(state)]));
  const reference = plan.reference && digests.get(plan.reference);
  return (implementation, testCase) =>
    `${digests.get(implementation)} ${cases.get(testCase)} ${testCase.expectation.kind === 'reference' && reference}`;
}

/**
 * A problem belongs to no case, so it would be lost if every case were recalled. And a fault in a process that answers
 * many cases may be due to the earlier ones: only asking them all again shows whether it is still there.
 */
function canKeepAny({ implementation, problem, outcomes }: ImplementationRun): boolean {
  const mayBeDueToOthers = (outcome: Outcome | undefined): boolean =>
    outcome !== undefined && (outcome.passesAlone || ['crashed', 'timeout', 'error'].includes(outcome.status));
  return !problem && !(implementation.protocol === 'persistent' && outcomes.some(mayBeDueToOthers));
}

function mayDifferNextTime({ status, unreached, blame }: Outcome): boolean {
  return ['timeout', 'error', 'skipped'].includes(status) || unreached === true || blame !== undefined;
}
