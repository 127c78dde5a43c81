import { isBreakdown } from '../../execute/answer.js';
import type { Failure } from '../comparing/failures.js';
import type { Symptom } from '../comparing/symptoms.js';
import { sizeOf } from '../inputs/parts.js';
import { type FailingCase, failingParentOf } from '../search/failing-cases.js';
import { deadline, LARGE_INPUT_BYTES } from '../search/limits.js';
import { type ShrinkContext, type Shrunk, shrinkFailure } from '../shrinking/shrink-failure.js';
import { alreadyShows, explains, haveOneCause, isSameKind, oddKindsIn } from './causes.js';

/** It fills as shrinking goes on. */
export interface ShrinkState {
  failingCases: readonly FailingCase[];
  shrunk: Shrunk[];
  /** Those of the failing cases that looked like a finding, and so were shrunk too. */
  shrunkCases: Map<FailingCase, Shrunk>;
  isShrinkingCut: boolean;
}

const MAX_SHRUNK = 12;
const MAX_SHRUNK_HANGS = 2;
/** A symptom whose inputs have so often shrunk to what was known has most likely no other cause. */
const MAX_REPEATS = 3;
const MAX_CASES_PER_FINDING = 3;
const QUICK_SHARE = 0.7;

/** Breakdowns and large inputs come last, with time kept for them, since they hold up a driver that others need. */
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
    { stage: symptoms.filter((symptom) => !isSlow(symptom)), until: deadline(slow.length > 0 ? ms * QUICK_SHARE : ms) },
    { stage: slow, until: deadline(ms) },
  ];
  for (const { stage, until } of stages) {
    const shares = context.participants.map((one) => stage.filter(({ participant }) => participant === one));
    await Promise.all(shares.map((share) => shrinkInRounds(share, context, state, until)));
    state.isShrinkingCut ||= stage.length > 0 && until.aborted;
  }
}

/** For one implementation: one input of each symptom in turn, so that a deadline leaves the most causes found. */
async function shrinkInRounds(
  symptoms: readonly Symptom[],
  context: ShrinkContext,
  state: ShrinkState,
  until: AbortSignal,
): Promise<void> {
  const isOld = (failure: Failure): number => Number(failingParentOf(failure, state.failingCases) !== undefined);
  const byPromise = (a: Failure, b: Failure): number => isOld(a) - isOld(b) || sizeOf(a.testCase) - sizeOf(b.testCase);
  const models = (): Failure[] => state.shrunk.flatMap((one) => (one.state === 'shrunk' ? one.failure : []));
  const isExplained = (failure: Failure): boolean => models().some((model) => explains(model, failure));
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
      const isRepeat = models().some((model) => haveOneCause(model, result.failure));
      state.shrunk.push(result);
      queue.left = result.state === 'unrepeated' ? 0 : queue.left - 1;
      if (isRepeat) queue.repeats++;
      if (result.state === 'shrunk') await shrinkSimilarCases(result.failure, context, state, until);
    }
    queues = queues.filter(({ waiting, left, repeats }) => waiting.length > 0 && left > 0 && repeats < MAX_REPEATS);
  }
}

/** A whole case holds too much to tell whether it fails for the same reason, so what is left of it is compared. */
async function shrinkSimilarCases(
  failure: Failure,
  context: ShrinkContext,
  { failingCases, shrunkCases }: ShrinkState,
  until: AbortSignal,
): Promise<void> {
  const parent = failingParentOf(failure, failingCases);
  const odd = oddKindsIn(failure);
  const likeness = (one: FailingCase): number =>
    Number(one === parent) + Number(odd !== '' && oddKindsIn(one).includes(odd)) + 2 * Number(explains(failure, one));
  const similar = failingCases
    .filter((one) => isSameKind(failure, one) && (likeness(one) > 0 || one.kind !== 'answered'))
    .sort((a, b) => likeness(b) - likeness(a) || sizeOf(a.testCase) - sizeOf(b.testCase));
  for (const one of similar.slice(0, MAX_CASES_PER_FINDING)) {
    const shrunk = shrunkCases.get(one) ?? (await shrinkFailure(one, context, until));
    shrunkCases.set(one, shrunk);
    if (alreadyShows(shrunk.failure, failure)) return;
  }
}
