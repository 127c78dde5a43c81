import type { Failure } from '../comparing/failures.js';
import { type RetryContext, retry } from '../shrinking/retry.js';
import { type Shrunk, shrinkFailure, unshrunk } from '../shrinking/shrink-failure.js';
import { type Cause, hasTrigger, matchesCause, resemblesCause, withoutTrigger } from './cause.js';
import { probeCause } from './probe.js';
import { containsTrigger } from './trigger.js';
import { includesWrongPiece } from './wrong-piece.js';

export interface FoundCauses {
  /** Why the input fails. */
  own: Cause[];
  /** Other faults, which shrinking ran into. */
  others: Cause[];
  /** Set if no cause was found, because time ran out or the failure did not repeat. */
  unexplained?: Shrunk;
}

const MAX_ATTEMPTS = 24;

/**
 * Finds why an input fails. Shrinking alone cannot tell, since it may end at another fault with the same symptom. So the
 * result counts only if the input holds its trigger, and passes without it. Otherwise the input is shrunk again, away
 * from that result. A result that is one of the `earlier` causes is given as that cause.
 */
export async function findCauses(
  failure: Failure,
  earlier: readonly Cause[],
  context: RetryContext,
): Promise<FoundCauses> {
  const { hasFields, until } = context;
  const own: Cause[] = [];
  const others: Cause[] = [];
  let current = failure;
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const avoided = others.filter((other) => !resemblesCause(current, other, hasFields));
    const shrunk = await shrinkFailure(current, context, (candidate) =>
      avoided.some((other) => resemblesCause(candidate, other, hasFields)),
    );
    if (shrunk.state !== 'shrunk') {
      // What a half-shrunk input shows may already be another fault.
      const hasStrayed = earlier.some((one) => resemblesCause(shrunk.failure, one, hasFields));
      return { own, others, unexplained: hasStrayed ? { ...shrunk, failure: current } : shrunk };
    }

    const cause = await identify(shrunk, [...earlier, ...own, ...others], context);
    const copies = hasTrigger(current, cause, hasFields) ? withoutTrigger(current.testCase, cause, hasFields) : [];
    const results = await retry(current, copies, context, shrunk.needsIsolation);
    if (until.aborted) return { own, others: [...others, cause], unexplained: unshrunk(current) };
    const stillFailing = results.includes(undefined) ? undefined : results[0];

    if (stillFailing) {
      // The input fails without this trigger too, so it has another cause, and perhaps not this one at all.
      const isShown =
        hasTrigger(current, cause, hasFields, containsTrigger) && includesWrongPiece(current, cause.wrongPiece);
      (isShown ? own : others).push(cause);
      current = stillFailing;
    } else if (resemblesCause(current, cause, hasFields)) {
      return { own: [...own, cause], others };
    } else {
      others.push(cause);
    }
  }
  return { own, others, unexplained: unshrunk(current) };
}

/** The earlier cause that a shrunk input shows, or else a new one. */
async function identify(shrunk: Shrunk, earlier: readonly Cause[], context: RetryContext): Promise<Cause> {
  const { hasFields } = context;
  const matching = earlier.find((one) => matchesCause(shrunk.failure, one, hasFields));
  if (matching) return matching;
  const cause = await probeCause(shrunk, context);
  const differsOnlyInFiller = (one: Cause): boolean =>
    resemblesCause(cause.failure, one, hasFields) && resemblesCause(one.failure, cause, hasFields);
  return earlier.find(differsOnlyInFiller) ?? cause;
}
