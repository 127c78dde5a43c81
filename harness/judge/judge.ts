import { type Answer, type Fault, isFault, type Reply } from '../execute/answer.js';
import { exactStderrField, stderrField } from '../execute/process/output-excerpt.js';
import type { Outcome } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { withoutFinalLineFeeds } from '../support/bytes.js';
import { digest } from '../support/digest.js';
import type { CaseToJudge } from './case-to-judge.js';
import { checkReply } from './check-reply.js';
import { type CheckOutcome, describeMismatch } from './mismatch.js';
import { type JudgeOptions, startUserChecks } from './user-checks.js';

/** Called with a case's new outcome when the comparator throws after it has already judged that case. */
export type OnLate = (outcome: Outcome) => void;

/** It returns a promise only when it runs a user's pattern or comparator. That promise never rejects. */
export type JudgeOne = (testCase: CaseToJudge, answer: Answer, onLate?: OnLate) => Outcome | Promise<Outcome>;

export interface Judge extends JudgeOne {
  /** Waits for the work that comparators left running. Throws a `ConformError` for an error that belongs to no case. */
  finish: () => Promise<void>;
  /** Kills the processes that run users' code. An answer that has not been judged yet is `skipped` and `unreached`, as after an abort. */
  close: () => void;
}

/** One object serves every passing case, since there may be millions. */
export const PASSED: Outcome = Object.freeze({ status: 'passed' });

/** A judge for these cases, with the comparators that they name loaded. */
export async function createJudge(
  cases: readonly Pick<Case, 'compare' | 'expectation'>[],
  options: JudgeOptions = {},
): Promise<Judge> {
  const checks = await startUserChecks(cases, options);
  const judge: JudgeOne = (testCase, answer, onLate) => {
    if (isFault(answer)) return faultOutcome(answer);
    const toOutcome = (settled: CheckOutcome): Outcome => outcomeOf(settled, answer, testCase, options);
    const onLateCheck = onLate && ((late: CheckOutcome): void => onLate(toOutcome(late)));
    const checked = checkReply(testCase, answer, {
      search: checks.search,
      compare: (_testCase, expected, actual) => checks.compare(testCase, expected, actual, onLateCheck),
    });
    return checked instanceof Promise ? checked.then(toOutcome) : toOutcome(checked);
  };
  return Object.assign(judge, { finish: checks.finish, close: checks.close });
}

export function faultOutcome({ kind, threw, isGraceful: _isGraceful, alone: _alone, ...details }: Fault): Outcome {
  return { status: threw ? 'failed' : kind, ...details };
}

function outcomeOf(
  checked: CheckOutcome,
  { kind, bytes, stderr, remark, remarkIfNotJson }: Reply,
  { compare, expectation }: CaseToJudge,
  { wordsForDifference }: JudgeOptions,
): Outcome {
  if (!checked) return PASSED;
  if ('unjudged' in checked) {
    return checked.unjudged === 'fault'
      ? { status: 'error', blame: 'suite', message: checked.message }
      : { status: 'skipped', reason: 'the run stopped before this case was judged', unreached: true };
  }
  const { status = 'failed', diff, isNotJson } = checked;
  const sentences = [describeMismatch(checked, wordsForDifference), remark, isNotJson && remarkIfNotJson];
  // An expected refusal fails only by its wording, and a colour code or a tab may be the whole difference.
  const showRefusal = expectation.kind === 'reject' ? exactStderrField : stderrField;
  return {
    status,
    message: sentences.filter(Boolean).join('. '),
    ...(diff && { diff }),
    answerDigest: digest([kind, compare === 'bytes' ? bytes : withoutFinalLineFeeds(bytes)]),
    ...(kind === 'reject' ? showRefusal(bytes) : stderr && { stderr }),
  };
}
