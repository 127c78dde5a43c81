import { isBreakdown } from '../execute/answer.js';
import { explains, haveOneCause } from './causes.js';
import type { FailingCase } from './failing-cases.js';
import type { Failure } from './failures.js';
import { deadline, LARGE_INPUT_BYTES } from './limits.js';
import { sizeOf } from './parts.js';
import { type ShrinkContext, type Shrunk, shrinkFailure } from './shrink-failure.js';
import type { Symptom } from './symptoms.js';

/** It fills as shrinking goes on. */
export interface ShrinkState {
  failingCases: readonly FailingCase[];
  shrunk: Shrunk[];
  isShrinkingCut: boolean;
}

const MAX_SHRUNK = 12;
const MAX_SHRUNK_HANGS = 2;
/** A symptom whose inputs have so often shrunk to what was known has most likely no other cause. */
const MAX_REPEATS = 3;

/** Breakdowns and large inputs come last, and have time kept for them, since one of them holds up a driver that others need. */
export async function shrinkSymptoms(
  symptoms: readonly Symptom[],
  context: ShrinkContext,
  state: ShrinkState,
  ms: number,
): Promise<void> {
  const isSlow = ({ failures }: Symptom): boolean =>
    failures.every(({ answer, testCase }) => isBreakdown(answer) || sizeOf(testCase) > LARGE_INPUT_BYTES);
  const slow = symptoms.filter(isSlow);
  const stages = [
    { stage: symptoms.filter((symptom) => !isSlow(symptom)), until: deadline(slow.length > 0 ? ms * 0.7 : ms) },
    { stage: slow, until: deadline(ms) },
  ];
  for (const { stage, until } of stages) {
    const shares = context.participants.map((one) => stage.filter(({ participant }) => participant === one));
    await Promise.all(shares.map((share) => shrinkInRounds(share, context, state, until)));
    state.isShrinkingCut ||= stage.length > 0 && until.aborted;
  }
}

/** The case that this input was made from, if the implementation goes wrong on it in the same way. */
export function failingParentOf(failure: Failure, cases: readonly FailingCase[]): FailingCase | undefined {
  const { participant, kind, testCase } = failure;
  return cases.find((one) => one.participant === participant && one.kind === kind && one.testCase.id === testCase.id);
}

/** One input of each symptom in turn, so that a deadline leaves the most causes found. */
async function shrinkInRounds(
  symptoms: readonly Symptom[],
  context: ShrinkContext,
  { failingCases, shrunk }: ShrinkState,
  until: AbortSignal,
): Promise<void> {
  const isOld = (failure: Failure): number => Number(failingParentOf(failure, failingCases) !== undefined);
  const byPromise = (a: Failure, b: Failure): number => isOld(a) - isOld(b) || sizeOf(a.testCase) - sizeOf(b.testCase);
  const own: Shrunk[] = [];
  const isExplained = (failure: Failure): boolean => own.some((one) => explains(one.failure, failure));
  let queues = symptoms
    .map(({ kind, failures }) => ({
      waiting: failures.toSorted(byPromise),
      left: kind === 'timeout' ? MAX_SHRUNK_HANGS : MAX_SHRUNK,
      repeats: 0,
    }))
    .sort((a, b) => byPromise(a.waiting[0] as Failure, b.waiting[0] as Failure));

  while (queues.length > 0) {
    for (const queue of queues) {
      if (until.aborted) return;
      let next = queue.waiting.shift();
      while (next && isExplained(next)) next = queue.waiting.shift();
      if (!next) continue;
      const result = await shrinkFailure(next, context, until);
      if (own.some(({ failure }) => haveOneCause(failure, result.failure))) queue.repeats++;
      queue.left = result.state === 'unrepeated' ? 0 : queue.left - 1;
      if (result.state === 'shrunk') own.push(result);
      shrunk.push(result);
    }
    queues = queues.filter(({ waiting, left, repeats }) => waiting.length > 0 && left > 0 && repeats < MAX_REPEATS);
  }
}
