import { countChecked, countGrade, type Tally, tally } from './tally.js';
import type { ImplementationResult, Problem, Results } from './types.js';

/** `untrusted`: nothing failed, but nothing was checked either. */
export type Verdict = 'passed' | 'failed' | 'untrusted' | 'interrupted';

/** The one rule for whether a run is green. */
export function verdictOf(results: Results, counts: Tally = tally(results.cases)): Verdict {
  if (results.run?.stopped === 'interrupt') return 'interrupted';
  const atFault = results.implementations.some(({ problem, stale }) => failsRun(problem) || stale?.length);
  if (atFault || countGrade(counts, 'failing') > 0) return 'failed';
  if (results.run?.stopped) return 'untrusted';
  if (countChecked(counts) > 0) return 'passed';
  // A small selection may leave a shard with nothing to run. The run as a whole is judged when it is merged.
  const idleShard = results.run?.shard && results.run.selection.cases > results.cases.length;
  return idleShard && results.implementations.some(({ problem }) => !problem) ? 'passed' : 'untrusted';
}

/** A missing toolchain is the machine's fault. Every other problem is the implementation's fault. */
export function failsRun(problem: Problem | undefined): boolean {
  return problem !== undefined && problem.kind !== 'missing-toolchain';
}

/** The verdict that the run would have with this implementation alone. `counts` is the tally of its results. */
export function implementationVerdict(results: Results, implementation: ImplementationResult, counts: Tally): Verdict {
  return verdictOf({ ...results, implementations: [implementation] }, counts);
}
