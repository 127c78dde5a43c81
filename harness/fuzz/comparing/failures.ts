import { isUtf8 } from 'node:buffer';
import { type Answer, isBreakdown, isFault, type Reply } from '../../execute/answer.js';
import type { CaseToJudge } from '../../judge/case-to-judge.js';
import { faultOutcome, type JudgeOne } from '../../judge/judge.js';
import { isFailure } from '../../results/statuses.js';
import type { Outcome } from '../../results/types.js';
import type { Case } from '../../suite/case.js';
import { partsOf } from '../inputs/parts.js';
import type { Answered } from './drivers.js';
import type { Participant } from './participants.js';
import { type Answers, findSides, withOptionsOf } from './sides.js';

/** One implementation going wrong on one input. */
export interface Failure extends Answered {
  participant: Participant;
  testCase: Case;
  /** The first three are replies that differ from the expected one. */
  kind: 'accepted' | 'refused' | 'answered' | 'error' | 'crashed' | 'timeout';
  outcome: Outcome;
  /** What a case for this input should expect. */
  expected: CaseToJudge;
  /** Those who gave the expected answer. Empty when any answer will do. */
  agreeing: Participant[];
  /** For an input that was wrongly accepted, how each of the others refused it. */
  refusals: ReadonlyMap<Participant, Answer>;
  /** There is no reference, and another answer had as many votes as the expected one. */
  isTied: boolean;
}

/**
 * Finds those in one group that crashed, hung, or differ from the reference, or else from the majority. If the suite's
 * comparator breaks on a pair of answers, that gives a failure whose outcome blames the suite.
 */
export async function findFailures(testCase: Case, answers: Answers, judge: JudgeOne): Promise<Failure[]> {
  const faults = (counts: (answer: Answer) => boolean): Failure[] =>
    [...answers]
      .filter(([, { answer }]) => counts(answer))
      .map(([participant, answered]) => failureFromFault(participant, testCase, answered));

  // Formats seldom say what bytes that are not UTF-8 mean, so on those only a crash or a hang is wrong.
  if (!partsOf(testCase).every(({ bytes }) => isUtf8(bytes))) return faults(isBreakdown);
  const [winner, runnerUp] = await findSides(testCase, answers, judge);
  if (!winner) return faults(isFault);

  const { expected, members: agreeing, reply } = winner;
  const isTied = runnerUp?.votes === winner.votes;
  const failures: Failure[] = [];
  for (const [participant, answered] of answers) {
    if (agreeing.includes(participant)) continue;
    const outcome = await judge(withOptionsOf(participant, expected), answered.answer);
    if (!isFailure(outcome.status)) continue;
    const kind = classify(answered.answer, reply);
    const refusers = kind === 'accepted' ? agreeing : [];
    const refusals = new Map(refusers.map((one) => [one, answers.get(one)?.answer ?? reply]));
    failures.push({ ...answered, participant, testCase, kind, outcome, expected, agreeing, refusals, isTied });
  }
  return failures;
}

/** A crash, a hang or an error on an input for which any reply would have done. */
export function failureFromFault(participant: Participant, testCase: Case, answered: Answered): Failure {
  const { answer } = answered;
  if (!isFault(answer)) throw new Error('Expected a fault, but got a reply.');
  return {
    ...answered,
    participant,
    testCase,
    kind: answer.kind,
    outcome: faultOutcome(answer),
    expected: { ...testCase, expectation: { kind: 'accept', mayReject: true } },
    agreeing: [],
    refusals: new Map(),
    isTied: false,
  };
}

function classify(answer: Answer, expected: Reply): Failure['kind'] {
  if (isFault(answer)) return answer.kind;
  if (answer.kind === expected.kind) return 'answered';
  return answer.kind === 'ok' ? 'accepted' : 'refused';
}
