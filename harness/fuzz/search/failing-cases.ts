import type { CaseToJudge } from '../../judge/case-to-judge.js';
import { judgedAs } from '../../plan/judged-as.js';
import { knownEntryFinder } from '../../plan/known-failures.js';
import type { Plan } from '../../plan/plan.js';
import type { Case } from '../../suite/case.js';
import type { FailingCase } from '../causes/diagnose.js';
import type { Context, Examined } from '../comparing/examine.js';
import type { Failure } from '../comparing/failures.js';
import type { Participant } from '../comparing/participants.js';
import { sizeOf } from '../inputs/parts.js';
import { search } from './search.js';

export interface SuiteResults {
  /** The cases that a plain run fails too. */
  failingCases: FailingCase[];
  /** Every failure but the known ones. */
  unlisted: Failure[];
}

/** Larger cases are too slow to shrink. */
const MAX_CASE_BYTES = 16_384;

/** Asks the suite's own cases, starting with the known failures, to learn which faults are not new. */
export async function askSuite(
  cases: readonly Case[],
  plan: Plan,
  context: Context,
  ms: number,
): Promise<SuiteResults> {
  const { participants, judge } = context;
  const finders = new Map(participants.map((one) => [one, knownEntryFinder(plan, one.name)]));
  const isListed = (participant: Participant, testCase: Case): boolean => Boolean(finders.get(participant)?.(testCase));
  const originals = new Map(plan.cases.map((testCase) => [testCase.id, testCase]));
  const results: SuiteResults = { failingCases: [], unlisted: [] };

  // The majority may be the side that is wrong, so the case's own expectation decides.
  const findWhoFails = async ({ testCase, answers }: Examined, failure: Failure): Promise<Participant[]> => {
    const original = originals.get(testCase.id) ?? testCase;
    if (original.expectation.kind === 'reference') return [failure.participant];
    const fails = async (participant: Participant): Promise<boolean> => {
      const expected = judgedAs(plan, participant.implementation)(original) as CaseToJudge;
      const { answer } = answers.get(participant) ?? failure;
      return (await judge(expected, answer)).status !== 'passed';
    };
    if (await fails(failure.participant)) return [failure.participant];
    const verdicts = await Promise.all(failure.agreeing.map(fails));
    return failure.agreeing.filter((_, index) => verdicts[index]);
  };

  const onBatch = async (batch: Examined[]): Promise<void> => {
    for (const examined of batch) {
      for (const failure of examined.failures) {
        const isDueToCase = !failure.outcome.blame && failure.earlierInputs === undefined;
        const failing = isDueToCase ? await findWhoFails(examined, failure) : [];
        const isKnown = failing.length > 0 && failing.every((one) => isListed(one, failure.testCase));
        if (failing.length > 0) results.failingCases.push({ failure, id: failure.testCase.id, isKnown });
        if (!isKnown) results.unlisted.push(failure);
      }
    }
  };

  const small = cases.filter((testCase) => sizeOf(testCase) <= MAX_CASE_BYTES);
  const listed = small.filter((testCase) => participants.some((one) => isListed(one, testCase)));
  const queue = new Set([...listed, ...small]).values();
  await search(context, { nextCase: () => queue.next().value, ms, onBatch, isListed });
  return results;
}
