import type { Implementation } from '../config/implementation.js';
import { knownEntryFinder } from '../plan/known-failures.js';
import type { Plan } from '../plan/plan.js';
import { statusInfo } from '../results/statuses.js';
import type { Outcome } from '../results/types.js';
import type { ImplementationRun } from '../run/implementation-run.js';
import type { Case } from '../suite/case.js';
import { plural } from '../support/words.js';
import { type Dependencies, hashProgram } from './dependencies.js';

/** The outcomes of the last run. A watch reuses those that a save cannot have changed. */
export interface OutcomeCache {
  /** The key covers everything that the outcome depends on. */
  outcomes: Map<string, Outcome>;
  /** By implementation name. */
  details: Map<string, Pick<ImplementationRun, 'version' | 'warnings'>>;
}

type ByCase<Value> = (implementation: Implementation, testCase: Case) => Value;

export function cacheOutcomes(dependencies: Dependencies, runs: readonly ImplementationRun[]): OutcomeCache {
  const { plan } = dependencies;
  const keyOf = cacheKeys(dependencies);
  const outcomes = new Map<string, Outcome>();
  for (const run of runs.filter(isCacheable)) {
    const entryOf = knownEntryFinder(plan, run.implementation.name);
    for (const [index, testCase] of plan.cases.entries()) {
      const outcome = run.outcomes[index];
      if (!outcome || mayDifferNextTime(outcome) || entryOf(testCase)?.flaky) continue;
      outcomes.set(keyOf(run.implementation, testCase), outcome);
    }
  }
  const details = new Map(
    runs.map(({ implementation, version, warnings }) => [implementation.name, { version, warnings }]),
  );
  return { outcomes, details };
}

export function cacheLookup(cache: OutcomeCache | undefined, dependencies: Dependencies): ByCase<Outcome | undefined> {
  const keyOf = cacheKeys(dependencies);
  return (implementation, testCase) => cache?.outcomes.get(keyOf(implementation, testCase));
}

/** An implementation that was asked nothing gets its version and warnings from the cache. */
export function restoreDetails(
  cache: OutcomeCache | undefined,
  { options }: Plan,
  runs: readonly ImplementationRun[],
): void {
  for (const run of runs) {
    const { name, protocol } = run.implementation;
    const last = cache?.details.get(name);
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

function cacheKeys({ plan, programs, cases }: Dependencies): ByCase<string> {
  const hashes = new Map([...programs].map(([implementation, state]) => [implementation, hashProgram(state)]));
  const referenceHash = plan.reference && hashes.get(plan.reference);
  return (implementation, testCase) => {
    const needsReference = testCase.expectation.kind === 'reference';
    return `${hashes.get(implementation)} ${cases.get(testCase)} ${needsReference ? referenceHash : ''}`;
  };
}

function isCacheable({ implementation, problem, outcomes }: ImplementationRun): boolean {
  // A problem belongs to no case, so it would be lost if every case came from the cache.
  if (problem) return false;
  if (implementation.protocol !== 'persistent') return true;
  // A fault in a process that answers many cases may be due to the earlier ones, so they must all be asked again.
  const mayBeDueToOthers = (outcome: Outcome | undefined): boolean =>
    outcome !== undefined && (outcome.passesAlone || statusInfo(outcome.status).answer === 'none');
  return !outcomes.some(mayBeDueToOthers);
}

function mayDifferNextTime({ status, unreached, blame }: Outcome): boolean {
  return statusInfo(status).isTransient || unreached === true || blame !== undefined;
}
