import type { Standard } from '../../judge/judge.js';
import { judgedAs } from '../../plan/judged-as.js';
import { knownEntryFinder } from '../../plan/known-entry.js';
import type { Plan } from '../../plan/plan.js';
import type { Case } from '../../suite/case.js';
import type { Context, Examined } from '../comparing/examine.js';
import type { Failure } from '../comparing/failures.js';
import type { Participant } from '../comparing/participants.js';
import { isSameKind } from '../findings/causes.js';
import { sizeOf } from '../inputs/parts.js';
import { search } from './search.js';

/** A failure on a case of the suite as it stands, which a plain run shows too. */
export interface FailingCase extends Failure {
  /** Every implementation that fails the case is listed for it. */
  isKnown: boolean;
}

/** Larger cases are slow, and would seem to hold every finding. */
const MAX_CASE_BYTES = 16_384;

/**
 * Asks the suite's own cases, the listed ones first, to learn which failures are nothing new. `onFailure` hears of each
 * that is not listed, and `onFailingCase` of each that the suite itself counts.
 */
export async function findFailingCases(
  parents: readonly Case[],
  context: Context & { plan: Plan },
  listener: {
    ms: number;
    onFailingCase: (failing: FailingCase) => void;
    onFailure: (failure: Failure) => void;
  },
): Promise<void> {
  const { plan, participants, judge } = context;
  const finders = new Map(participants.map((one) => [one, knownEntryFinder(plan, one.name)]));
  const isListed = (participant: Participant, testCase: Case): boolean => Boolean(finders.get(participant)?.(testCase));
  const originals = new Map(plan.cases.map((testCase) => [testCase.id, testCase]));

  // The majority may be the side that fails, so the case's own expectation decides.
  const whoFails = async ({ testCase, answers }: Examined, failure: Failure): Promise<Participant[]> => {
    const original = originals.get(testCase.id) ?? testCase;
    if (original.expectation.kind === 'reference') return [failure.participant];
    const failing: Participant[] = [];
    for (const participant of [failure.participant, ...failure.agreeing]) {
      const standard = judgedAs(plan, participant.implementation)(original) as Standard;
      const outcome = await judge(standard, (answers.get(participant) ?? failure).answer);
      if (outcome.status !== 'passed' && participant === failure.participant) return [participant];
      if (outcome.status !== 'passed') failing.push(participant);
    }
    return failing;
  };
  const onBatch = async (batch: Examined[]): Promise<void> => {
    for (const examined of batch) {
      for (const failure of examined.failures) {
        const failing = failure.outcome.blame ? [] : await whoFails(examined, failure);
        const isKnown = failing.length > 0 && failing.every((one) => isListed(one, failure.testCase));
        if (failing.length > 0 && failure.after === undefined) listener.onFailingCase({ ...failure, isKnown });
        if (!isKnown) listener.onFailure(failure);
      }
    }
  };

  const rank = (testCase: Case): number => Number(participants.some((one) => isListed(one, testCase)));
  const cases = parents.filter((testCase) => sizeOf(testCase) <= MAX_CASE_BYTES).sort((a, b) => rank(b) - rank(a));
  const waiting = cases.values();
  await search(context, { nextCase: () => waiting.next().value, ms: listener.ms, onBatch, isExcused: isListed });
}

/** The case that this input was made from, if the implementation goes wrong on it in the same way. */
export function failingParentOf(failure: Failure, cases: readonly FailingCase[]): FailingCase | undefined {
  return cases.find((one) => one.testCase.id === failure.testCase.id && isSameKind(one, failure));
}
