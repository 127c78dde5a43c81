import { isBreakdown } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import { type Context, type Examined, examine } from '../comparing/examine.js';
import type { Participant } from '../comparing/participants.js';
import { sizeOf } from '../inputs/parts.js';
import { countBreakdown, deadline } from './limits.js';

export interface Search {
  /** Undefined when there are no more. */
  nextCase: () => Case | undefined;
  ms: number;
  onBatch: (examined: Examined[]) => void | Promise<void>;
  /** Whether a breakdown on this case is listed, and so counts towards no limit. */
  isExcused?: (participant: Participant, testCase: Case) => boolean;
}

const FIRST_BATCH = 4;
const MAX_BATCH = 8192;
/** Short enough for progress to show, and for the last batch to end soon after the deadline. */
const BATCH_MS = 500;

/** Asks batch after batch. Returns false if it had to stop because too few implementations were left. */
export async function search(context: Context, { nextCase, ms, onBatch, isExcused }: Search): Promise<boolean> {
  const endsAt = performance.now() + ms;
  // The last batch may run over, or a hang that it has met could not be tied to its input.
  const until = deadline(ms + context.graceMs);
  for (let size = FIRST_BATCH; performance.now() < endsAt; ) {
    const cases = Array.from({ length: size }, nextCase).filter((testCase) => testCase !== undefined);
    if (cases.length === 0) return true;
    const asked = context.participants.filter(({ isDropped }) => !isDropped);
    if (!canGoOn(asked, context.participants)) return false;

    const started = performance.now();
    await onBatch(await examineWithinLimits(cases, asked, context, { until, isExcused }));
    const isQuick = performance.now() - started < BATCH_MS;
    size = isQuick ? Math.min(size * 2, MAX_BATCH) : Math.max(size / 2, FIRST_BATCH);
  }
  return true;
}

/** Without the reference there is no standard, and with it alone there is nothing under test. */
function canGoOn(asked: readonly Participant[], all: readonly Participant[]): boolean {
  if (all.some(({ isReference, isDropped }) => isReference && isDropped)) return false;
  return asked.length === all.length || asked.some(({ isReference }) => !isReference);
}

/** An implementation that reaches a limit on breakdowns is not asked the rest of the batch. */
function examineWithinLimits(
  cases: readonly Case[],
  asked: readonly Participant[],
  context: Context,
  { until, isExcused }: { until: AbortSignal; isExcused: Search['isExcused'] },
): Promise<Examined[]> {
  const stops = new Map(asked.map((participant) => [participant, new AbortController()]));
  const stopAll = (): void => {
    for (const stop of stops.values()) stop.abort();
  };
  until.addEventListener('abort', stopAll);
  return examine(cases, asked, context, {
    until,
    signalOf: (participant) => stops.get(participant)?.signal ?? until,
    withholds: (participant, testCase) => sizeOf(testCase) > participant.maxBytes,
    onAnswer(participant, testCase, answer) {
      if (!isBreakdown(answer) || isExcused?.(participant, testCase)) return;
      if (countBreakdown(participant, sizeOf(testCase), answer)) stops.get(participant)?.abort();
    },
  }).finally(() => until.removeEventListener('abort', stopAll));
}
