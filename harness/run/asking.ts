import type { Implementation } from '../config/config.js';
import type { Request } from '../execute/answer.js';
import type { Asking } from '../execute/pool.js';
import { knownEntryFinder } from '../plan/known-failures.js';
import type { Plan } from '../plan/plan.js';
import type { Case } from '../suite/case.js';

/** How a run asks one implementation. `exactTimes` times each case by itself, at the cost of a round trip. */
export function askingOf(plan: Plan, { name }: Implementation, exactTimes: boolean): Asking {
  const entryOf = knownEntryFinder(plan, name);
  const isListed = ({ question }: Request): boolean => entryOf(question as Case) !== undefined;
  return {
    isolate: plan.options.isolate,
    isExcused: (request) => plan.options.updating === 'known-failures' || isListed(request),
    // A flaky case may not fail a second time, so it must be the only suspect the first time.
    isAskedSingly: (request) => exactTimes || isListed(request),
  };
}
