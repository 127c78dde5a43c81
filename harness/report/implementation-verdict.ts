import type { Tally } from '../results/tally.js';
import type { ImplementationResult, Results } from '../results/types.js';
import { type Verdict, verdictOf } from '../results/verdict.js';

/** The verdict that the run would have with this implementation alone, whose results `counts` tallies. */
export function implementationVerdict(results: Results, implementation: ImplementationResult, counts: Tally): Verdict {
  return verdictOf({ ...results, implementations: [implementation] }, counts);
}
