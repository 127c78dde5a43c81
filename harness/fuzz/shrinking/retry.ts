import { isBreakdown, isFault } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import { type Context, examine } from '../comparing/examine.js';
import type { Failure } from '../comparing/failures.js';
import { msPerAnswer, type Participant } from '../comparing/participants.js';
import { hasSameSymptom } from '../comparing/symptom.js';

export interface RetryContext extends Context {
  until: AbortSignal;
  /** Called for each crash, hang or error of another kind that is met along the way. */
  onOtherFailure: (failure: Failure) => void;
}

/** Two that agree make a majority against a third, and asking more would only be slower. */
const MAX_COMPARED = 2;
const MIN_SHORT_TIMEOUT_MS = 200;

/** Tries changed copies of a failing input. For each it gives the failure if the symptom stays, or else undefined. */
export async function retry(
  original: Failure,
  cases: readonly Case[],
  context: RetryContext,
  isolate = false,
): Promise<(Failure | undefined)[]> {
  const isHang = original.kind === 'timeout';
  const timeout = isHang
    ? shortTimeout(original.participant, original.testCase.timeout ?? 0)
    : original.testCase.timeout;
  const examined = await examine(
    cases.map((testCase) => ({ ...testCase, timeout })),
    participantsFor(original, context),
    context,
    { until: context.until, oneAtATime: isBreakdown(original.answer), isolate },
  );

  const isSame = (failure: Failure): boolean =>
    hasSameSymptom(failure, original) && failure.earlierInputs === undefined && (original.isTied || !failure.isTied);
  for (const failure of examined.flatMap(({ failures }) => failures)) {
    // Too few were asked to say whose answer is wrong, and a shortened timeout proves no hang.
    const isCertain = isFault(failure.answer) && !(isHang && failure.kind === 'timeout');
    if (isCertain && !isSame(failure)) context.onOtherFailure(withTimeoutOf(original, failure));
  }
  return examined.map(({ failures }) => {
    const same = failures.find(isSame);
    return same && withTimeoutOf(original, same);
  });
}

/** The implementation that failed, and as few others as it takes to show that it did. */
export function participantsFor(failure: Failure, { participants }: Context): Participant[] {
  const needed = [failure.participant, ...comparedWith(failure)];
  return participants.filter((one) => needed.includes(one));
}

/** The reference, or else some of those that agreed. Persistent drivers are preferred, since they are faster. */
function comparedWith({ answer, agreeing }: Failure): Participant[] {
  if (isFault(answer)) return [];
  const reference = agreeing.find(({ isReference }) => isReference);
  if (reference) return [reference];
  const persistent = agreeing.filter(({ driver }) => driver?.persistent);
  return (persistent.length >= MAX_COMPARED ? persistent : agreeing).slice(0, MAX_COMPARED);
}

/** Every copy that still hangs costs this much time. A finding is tried again with the whole timeout at the end. */
export function shortTimeout(participant: Participant, timeout: number): number {
  const enough = Math.max(timeout / 8, MIN_SHORT_TIMEOUT_MS, 10 * msPerAnswer(participant));
  return Math.ceil(Math.min(timeout, enough));
}

function withTimeoutOf(original: Failure, failure: Failure): Failure {
  return { ...failure, testCase: { ...failure.testCase, timeout: original.testCase.timeout } };
}
