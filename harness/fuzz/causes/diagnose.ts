import { isBreakdown } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import { abortAfter } from '../comparing/drivers.js';
import type { Context } from '../comparing/examine.js';
import type { Failure } from '../comparing/failures.js';
import type { Participant } from '../comparing/participants.js';
import { isLarge, sizeOf } from '../inputs/parts.js';
import type { RetryContext } from '../shrinking/retry.js';
import { type Cause, resemblesCause, type SuiteCase } from './cause.js';
import { addCauses, addFailure, type Diagnosis, screenAndAdd } from './diagnosis.js';
import { findFailingKeys } from './failing-keys.js';
import type { FailureGroup } from './failure-groups.js';
import { findCauses } from './find-causes.js';

/** A failure on a case of the suite as it stands, which a plain run shows too. */
export interface FailingCase extends SuiteCase {
  failure: Failure;
}

const MAX_SHRUNK_PER_GROUP = 12;
const MAX_SHRUNK_HANGS_PER_GROUP = 2;
/** The share of the time that quick failures may take when slow ones are waiting. */
const QUICK_SHARE = 0.7;

/** Finds why the suite's own cases fail, so that the search can tell these faults from new ones. */
export async function diagnoseFailingCases(
  cases: readonly FailingCase[],
  allCases: readonly Case[],
  diagnosis: Diagnosis,
  context: Context,
  ms: number,
): Promise<void> {
  const retrying = retryContext(context, diagnosis, abortAfter(ms));
  const smallestFirst = cases.toSorted((a, b) => sizeOf(a.failure.testCase) - sizeOf(b.failure.testCase));
  const ordered = [
    ...smallestFirst.filter(({ isKnown }) => isKnown),
    ...smallestFirst.filter(({ isKnown }) => !isKnown),
  ];

  await forEachParticipant(context, async (participant) => {
    for (const { failure, id, isKnown } of ordered.filter((one) => one.failure.participant === participant)) {
      const { own, others } = await findCauses(failure, diagnosis.causes, retrying);
      if (isKnown) for (const cause of own) cause.keys ??= await findFailingKeys(cause, allCases, retrying);
      if (isKnown && retrying.until.aborted) diagnosis.hasUnexplainedKnownFailures = true;
      for (const cause of own) cause.suiteCase ??= { id, isKnown };
      addCauses(diagnosis, own);
      // Another failing case may yet account for these, so they wait with the failures of the search.
      for (const other of others) addFailure(diagnosis, other.failure);
      if (retrying.until.aborted) break;
    }
  });
}

/** Finds the causes of the failures that are waiting. Slow ones come last, since they hold up a driver. */
export async function diagnoseFailures(diagnosis: Diagnosis, context: Context, ms: number): Promise<void> {
  const hasSlowGroups = [...diagnosis.groups.values()].some(isSlow);
  const quick = retryContext(context, diagnosis, abortAfter(hasSlowGroups ? ms * QUICK_SHARE : ms));
  const all = retryContext(context, diagnosis, abortAfter(ms));
  const groupsOf = (participant: Participant): FailureGroup[] =>
    [...diagnosis.groups.values()].filter((group) => group.participant === participant);

  await forEachParticipant(context, (one) =>
    shrinkGroups(() => groupsOf(one).filter((group) => !isSlow(group)), diagnosis, quick),
  );
  await forEachParticipant(context, (one) => shrinkGroups(() => groupsOf(one), diagnosis, all));
  diagnosis.ranOutOfTime = all.until.aborted && diagnosis.groups.size > 0;

  // Every fault that shows by itself has a cause now. The time that is left goes to those that may hide behind one.
  await forEachParticipant(context, async (participant) => {
    const waiting = groupsOf(participant).flatMap((group) => group.waiting.splice(0));
    await screenAndAdd(diagnosis, waiting, context, all.until);
    await shrinkGroups(() => groupsOf(participant), diagnosis, all);
    await shrinkDoubtful(participant, diagnosis, all);
  });
}

/** Takes one input from each group in turn, so that a deadline leaves the most causes found. */
async function shrinkGroups(
  listGroups: () => FailureGroup[],
  diagnosis: Diagnosis,
  context: RetryContext,
): Promise<void> {
  const isNew = (failure: Failure): boolean =>
    !diagnosis.causes.some((cause) => resemblesCause(failure, cause, context.hasFields));
  // A cause is never taken back, so a failure that resembles one need not be looked at again.
  const passedOver = new WeakSet<Failure>();
  const takeNext = (group: FailureGroup): Failure | undefined => {
    for (const [index, failure] of group.waiting.entries()) {
      if (!passedOver.has(failure) && isNew(failure)) return group.waiting.splice(index, 1)[0];
      passedOver.add(failure);
    }
    return undefined;
  };

  let hasProgressed = true;
  while (hasProgressed) {
    hasProgressed = false;
    for (const group of listGroups().filter(canShrinkMore).sort(byShortestInput)) {
      if (context.until.aborted) return;
      const failure = takeNext(group);
      if (!failure) continue;
      hasProgressed = true;
      const { own, others, unexplained } = await findCauses(failure, diagnosis.causes, context);
      addCauses(diagnosis, [...own, ...others]);
      if (unexplained) diagnosis.unexplained.push(unexplained);
      group.shrunk = unexplained?.state === 'unrepeated' ? Infinity : group.shrunk + 1;
    }
  }
}

/** A doubtful failure already has evidence for its cause, so it is not reported if time runs out. */
async function shrinkDoubtful(participant: Participant, diagnosis: Diagnosis, context: RetryContext): Promise<void> {
  const isOwn = ([cause]: [Cause, Failure[]]): boolean => cause.failure.participant === participant;
  for (const failure of [...diagnosis.doubtful].filter(isOwn).flatMap(([, sample]) => sample)) {
    if (context.until.aborted) return;
    const { own, others } = await findCauses(failure, diagnosis.causes, context);
    addCauses(diagnosis, [...own, ...others]);
  }
}

function retryContext(context: Context, diagnosis: Diagnosis, until: AbortSignal): RetryContext {
  return { ...context, until, onOtherFailure: (failure) => addFailure(diagnosis, failure) };
}

async function forEachParticipant(context: Context, work: (participant: Participant) => Promise<void>): Promise<void> {
  await Promise.all(context.participants.map(work));
}

function canShrinkMore({ kind, waiting, shrunk }: FailureGroup): boolean {
  return waiting.length > 0 && shrunk < (kind === 'timeout' ? MAX_SHRUNK_HANGS_PER_GROUP : MAX_SHRUNK_PER_GROUP);
}

function isSlow({ waiting }: FailureGroup): boolean {
  return waiting.every(({ answer, testCase }) => isBreakdown(answer) || isLarge(testCase));
}

function byShortestInput(a: FailureGroup, b: FailureGroup): number {
  const shortest = ({ waiting: [first] }: FailureGroup): number => (first ? sizeOf(first.testCase) : 0);
  return shortest(a) - shortest(b);
}
