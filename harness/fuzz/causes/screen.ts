import { isBreakdown } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import { type Context, type Examined, examine } from '../comparing/examine.js';
import type { Failure } from '../comparing/failures.js';
import { hashInput } from '../inputs/parts.js';
import { participantsFor } from '../shrinking/retry.js';
import { type Cause, hasTrigger, matchesCause, resemblesCause, withoutTrigger } from './cause.js';
import { hasWrongPiece } from './wrong-piece.js';

export interface Screened {
  /** The failures that a cause accounts for. */
  explained: Map<Failure, Cause>;
  /** The others, and any that showed once a trigger was taken out. */
  unexplained: Failure[];
}

/** An input may hold several triggers, which are taken out one after another. */
const MAX_ROUNDS = 24;

/**
 * Sorts out the failures that these causes account for, without shrinking them. Each is tried again without the
 * trigger, and whatever still fails is screened in turn, so that one fault cannot hide another in the same input.
 */
export async function screenFailures(
  failures: readonly Failure[],
  causes: readonly Cause[],
  context: Context,
  until: AbortSignal,
): Promise<Screened> {
  const { hasFields } = context;
  const screened: Screened = { explained: new Map(), unexplained: [] };
  let waiting = failures;
  for (let round = 0; round < MAX_ROUNDS && waiting.length > 0; round++) {
    const suspects = new Map<Cause, Failure[]>(causes.map((cause) => [cause, []]));
    for (const failure of waiting) {
      const cause =
        causes.find((one) => matchesCause(failure, one, hasFields)) ??
        causes.find((one) => resemblesCause(failure, one, hasFields)) ??
        causes.find((one) => hasTrigger(failure, one, hasFields));
      if (cause) suspects.get(cause)?.push(failure);
      else screened.unexplained.push(failure);
    }
    const retries = [...suspects]
      .filter(([, own]) => own.length > 0)
      .map(([cause, own]) => retryWithoutTrigger(own, cause, screened, context, until));
    waiting = (await Promise.all(retries)).flat();
  }
  screened.unexplained.push(...waiting);
  return screened;
}

/** Adds the failures to `screened`, and returns those of the copies. */
async function retryWithoutTrigger(
  failures: readonly Failure[],
  cause: Cause,
  screened: Screened,
  context: Context,
  until: AbortSignal,
): Promise<Failure[]> {
  const copies = new Map<string, Case>();
  const hashes = failures.map(({ testCase }) =>
    withoutTrigger(testCase, cause, context.hasFields).map((copy) => {
      const hash = hashInput(copy);
      copies.set(hash, copy);
      return hash;
    }),
  );
  const { participant, answer } = cause.failure;
  const options = { until, isolate: cause.needsIsolation, oneAtATime: isBreakdown(answer) };
  const examined = await examine([...copies.values()], participantsFor(cause.failure, context), context, options);

  const results = new Map(examined.map((one) => [hashInput(one.testCase), one]));
  // A tie among these few says nothing about who is wrong.
  const counts = ({ isTied }: Failure): boolean => cause.failure.isTied || !isTied;
  const stillFails = (result: Examined): boolean =>
    result.failures.some((failure) => failure.participant === participant && counts(failure));

  for (const [index, failure] of failures.entries()) {
    const own = (hashes[index] ?? []).flatMap((hash) => results.get(hash) ?? []);
    const wasCutShort = until.aborted && own.some(({ answers }) => !answers.has(participant));
    // An answer may be wrong by more than the cause's piece only if the rest of the input fails by itself.
    const isAccountedFor = hasWrongPiece(failure, cause.wrongPiece) || (own.length > 0 && own.every(stillFails));
    if (isAccountedFor && !wasCutShort) screened.explained.set(failure, cause);
    else screened.unexplained.push(failure);
  }
  return examined.flatMap((one) => one.failures).filter(counts);
}
