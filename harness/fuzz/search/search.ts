import { isBreakdown } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import { abortAfter } from '../comparing/drivers.js';
import { type Context, type Examined, examine } from '../comparing/examine.js';
import type { Participant } from '../comparing/participants.js';
import { BreakdownLimits, type Limit } from './limits.js';

export interface SearchOptions {
  /** Gives undefined when there are no more. */
  nextCase: () => Case | undefined;
  ms: number;
  onBatch: (examined: Examined[]) => Promise<void>;
  limits?: BreakdownLimits;
  /** Whether a case is a known failure. A crash or hang on one counts towards no limit. */
  isListed?: (participant: Participant, testCase: Case) => boolean;
}

interface BatchOptions extends Pick<SearchOptions, 'isListed'> {
  until: AbortSignal;
  limits: BreakdownLimits;
}

const MIN_BATCH = 4;
const MAX_BATCH = 8192;
/** Short enough for progress to show, and for the last batch to end soon after the deadline. */
const BATCH_MS = 500;

/** Asks batch after batch. Returns false if it had to stop because too few implementations were left. */
export async function search(context: Context, options: SearchOptions): Promise<boolean> {
  const { nextCase, ms, onBatch, isListed, limits = new BreakdownLimits([], context.hasFields) } = options;
  const endsAt = performance.now() + ms;
  // The last batch may run over. Otherwise a hang in it could not be tied to its input.
  const until = abortAfter(ms + context.graceMs);
  let size = MIN_BATCH;
  while (performance.now() < endsAt) {
    const cases = Array.from({ length: size }, nextCase).filter((testCase) => testCase !== undefined);
    if (cases.length === 0) return true;
    const remaining = context.participants.filter(({ isDropped }) => !isDropped);
    if (!canContinue(remaining, context.participants)) return false;

    const started = performance.now();
    await onBatch(await examineBatch(cases, remaining, context, { until, limits, isListed }));
    const wasQuick = performance.now() - started < BATCH_MS;
    size = wasQuick ? Math.min(size * 2, MAX_BATCH) : Math.max(size / 2, MIN_BATCH);
  }
  return true;
}

/** Without the reference nothing is expected, and with the reference alone nothing is under test. */
function canContinue(remaining: readonly Participant[], all: readonly Participant[]): boolean {
  if (all.some(({ isReference, isDropped }) => isReference && isDropped)) return false;
  return remaining.length === all.length || remaining.some(({ isReference }) => !isReference);
}

/** When the breakdown of a failing case reaches its limit, the batch is asked again without that trigger. */
async function examineBatch(
  cases: readonly Case[],
  participants: readonly Participant[],
  context: Context,
  options: BatchOptions,
): Promise<Examined[]> {
  const hadProblem = new Set(participants.filter(({ problem }) => problem));
  const substitutes = participants.flatMap((one) =>
    cases.flatMap((testCase) => options.limits.substitutesFor(one, testCase)),
  );
  const { examined, stopped } = await examineWithinLimits([...cases, ...substitutes], participants, context, options);
  const toAskAgain = participants.filter((one) => stopped.get(one) === 'cause');
  if (toAskAgain.length === 0 || options.until.aborted) return examined;

  // Stopping may have cut short the search for the next breakdown's input. If it is a new one, it will show again.
  for (const participant of toAskAgain) {
    if (!hadProblem.has(participant) && participant.problem?.kind === 'bad-exit') participant.problem = undefined;
  }
  const remaining = participants.filter(({ isDropped }) => !isDropped);
  const failing = examined.filter(({ failures }) => failures.some(({ answer }) => isBreakdown(answer)));
  const again = cases.filter((testCase) => !failing.some((one) => one.testCase === testCase));
  return [...failing, ...(await examineBatch(again, remaining, context, options))];
}

/** An implementation that reaches a limit is not asked the rest of the batch. */
async function examineWithinLimits(
  cases: readonly Case[],
  participants: readonly Participant[],
  context: Context,
  { until, limits, isListed }: BatchOptions,
): Promise<{ examined: Examined[]; stopped: Map<Participant, Limit> }> {
  const stopped = new Map<Participant, Limit>();
  const controllers = new Map(participants.map((participant) => [participant, new AbortController()]));
  const stopAll = (): void => {
    for (const controller of controllers.values()) controller.abort();
  };
  until.addEventListener('abort', stopAll);
  const examined = await examine(cases, participants, context, {
    until,
    signalFor: (participant) => controllers.get(participant)?.signal ?? until,
    isWithheld: (participant, testCase) => limits.isWithheld(participant, testCase),
    onAnswer(participant, testCase, answer) {
      if (!isBreakdown(answer) || isListed?.(participant, testCase)) return;
      const limit = limits.count(participant, testCase, answer);
      if (!limit) return;
      stopped.set(participant, limit);
      controllers.get(participant)?.abort();
    },
  }).finally(() => until.removeEventListener('abort', stopAll));
  return { examined, stopped };
}
