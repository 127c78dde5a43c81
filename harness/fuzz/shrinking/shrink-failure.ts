import { isBreakdown } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import type { Failure } from '../comparing/failures.js';
import { msPerAnswer, type Participant } from '../comparing/participants.js';
import { participantsFor, type RetryContext, retry } from './retry.js';
import { shrink } from './shrink.js';

/** A failure, and how far it could be shrunk. */
export interface Shrunk {
  failure: Failure;
  /** The failure as it was before shrinking. */
  original: Failure;
  state: 'shrunk' | 'unfinished' | 'unrepeated';
  /** It shows only when a process ends, as a leak does, so each try needs a process of its own. */
  needsIsolation: boolean;
}

const MAX_BATCH = 128;
const BATCH_MS = 100;

/** Shrinks an input for as long as the symptom stays. It never shrinks to a failure that `isAvoided`. */
export async function shrinkFailure(
  original: Failure,
  context: RetryContext,
  isAvoided: (failure: Failure) => boolean = () => false,
): Promise<Shrunk> {
  const { testCase, answer, kind } = original;
  const { until } = context;
  if (original.earlierInputs !== undefined) return unshrunk(original);
  const failsAgain = async (): Promise<boolean> => (await retry(original, [testCase], context))[0] !== undefined;

  // The engine has already seen a crash or hang repeat. A wrong answer might repeat once by chance.
  const repeats = isBreakdown(answer) || ((await failsAgain()) && (await failsAgain()));
  if (!repeats) return { ...unshrunk(original), state: until.aborted ? 'unfinished' : 'unrepeated' };
  const needsIsolation = isBreakdown(answer) && kind !== 'timeout' && !(await failsAgain());

  let smallest = original;
  const findFailing = async (cases: Case[]): Promise<number> => {
    const failures = await retry(original, cases, context, needsIsolation);
    const index = failures.findIndex((failure) => failure !== undefined && !isAvoided(failure));
    smallest = failures[index] ?? smallest;
    return index;
  };
  const maxBatch = isBreakdown(answer) ? 1 : batchSizeFor(participantsFor(original, context));
  await shrink(testCase, { findFailing, maxBatch, hasFields: context.hasFields(testCase), until });
  return { failure: smallest, original, state: until.aborted ? 'unfinished' : 'shrunk', needsIsolation };
}

/** A failure as it was found. */
export function unshrunk(failure: Failure): Shrunk {
  const state = failure.earlierInputs === undefined ? 'unfinished' : 'unrepeated';
  return { failure, original: failure, state, needsIsolation: false };
}

/** How many candidates these participants can answer in a moment. */
export function batchSizeFor(participants: readonly Participant[]): number {
  const slowestMs = Math.max(...participants.map(msPerAnswer));
  return Math.min(MAX_BATCH, Math.ceil(BATCH_MS / slowestMs));
}
