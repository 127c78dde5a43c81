import { isBreakdown } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import { type Context, examine } from '../comparing/examine.js';
import type { Failure } from '../comparing/failures.js';
import { msPerAnswer, type Participant } from '../comparing/participants.js';
import { isSameKind } from '../findings/causes.js';
import { shrink } from './shrink.js';

/** A failure, and how far it could be shrunk. */
export interface Shrunk {
  failure: Failure;
  /** As the search found it. */
  original: Failure;
  state: 'shrunk' | 'unfinished' | 'unrepeated';
  /** It shows only when a process ends, as a leak does, so each candidate had a process of its own. */
  isolated?: boolean;
}

export interface ShrinkContext extends Context {
  hasFields: (testCase: Case) => boolean;
  /** Hears of the other failures that are met on the way. */
  onOtherFailure: (failure: Failure) => void;
}

const MAX_BATCH = 128;
const BATCH_MS = 100;
/** Two that agree make a majority against a third, and asking more would only be slower. */
const MAX_COMPARED = 2;

/** Shrinks an input for as long as the same implementation goes wrong in the same way. */
export async function shrinkFailure(original: Failure, context: ShrinkContext, until: AbortSignal): Promise<Shrunk> {
  const { participant, testCase, answer, kind } = original;
  if (original.after !== undefined) return { failure: original, original, state: 'unrepeated' };
  const singly = isBreakdown(answer);
  const asked = context.participants.filter((one) => one === participant || comparedWith(original).includes(one));
  const timeout = kind === 'timeout' ? shortTimeout(original) : testCase.timeout;
  let failure = original;
  let isolate = false;

  const findFailing = async (cases: Case[]): Promise<number> => {
    const examined = await examine(cases, asked, context, { until, singly, isolate });
    const shows = (found: Failure): boolean =>
      isSameKind(original, found) && found.after === undefined && (original.isTied || !found.isTied);
    for (const other of examined.flatMap(({ failures }) => failures)) {
      // Among so few, only a fault speaks for itself; and a shortened timeout shows none.
      const isFault = !['accepted', 'refused', 'answered'].includes(other.kind);
      if (isFault && !shows(other) && (other.kind !== 'timeout' || kind !== 'timeout')) context.onOtherFailure(other);
    }
    const index = examined.findIndex(({ failures }) => failures.some(shows));
    failure = examined[index]?.failures.find(shows) ?? failure;
    return index;
  };

  // The engine has asked a breakdown alone already. An answer that depends on earlier ones may come again by chance.
  const repeats = singly || ((await findFailing([testCase])) === 0 && (await findFailing([testCase])) === 0);
  if (!repeats) return { failure: original, original, state: until.aborted ? 'unfinished' : 'unrepeated' };
  if (singly && kind !== 'timeout') isolate = (await findFailing([testCase])) < 0;
  const slowest = Math.max(...asked.map(msPerAnswer));
  const maxBatch = singly ? 1 : Math.min(MAX_BATCH, Math.ceil(BATCH_MS / slowest));
  await shrink({ ...testCase, timeout }, { findFailing, maxBatch, hasFields: context.hasFields(testCase), until });
  return {
    failure: { ...failure, testCase: { ...failure.testCase, timeout: testCase.timeout } },
    original,
    state: until.aborted ? 'unfinished' : 'shrunk',
    isolated: isolate,
  };
}

/** The reference, or else some of those that agreed: the first, whose message names the cause, and living ones. */
function comparedWith({ kind, agreeing }: Failure): Participant[] {
  if (!['accepted', 'refused', 'answered'].includes(kind)) return [];
  const living = agreeing.filter(({ driver }) => driver?.persistent);
  const chosen = agreeing.filter((one) => one.isReference || living.length < MAX_COMPARED || living.includes(one));
  return chosen.slice(0, chosen[0]?.isReference ? 1 : MAX_COMPARED);
}

/** Every candidate that still hangs costs this much. The result is tried again with the whole timeout. */
function shortTimeout({ participant, testCase: { timeout = 0 } }: Failure): number {
  return Math.ceil(Math.min(timeout, Math.max(timeout / 8, 200, 10 * msPerAnswer(participant))));
}
