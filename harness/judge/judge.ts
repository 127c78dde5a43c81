import { type Answer, type Fault, isFault, type Reply } from '../execute/answer.js';
import { stderrField } from '../execute/process/output-excerpt.js';
import type { Outcome } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { withoutFinalLineFeeds } from '../support/bytes.js';
import { digest } from '../support/digest.js';
import { checkReply } from './check-reply.js';
import type { Comparison } from './mismatch.js';
import type { Standard } from './standard.js';
import { type Surroundings, startUserChecks } from './user-checks.js';

export { type Standard, standardSetBy } from './standard.js';

/** Hears of the outcome that replaces a verdict, when the comparator throws after giving it. */
export type OnLate = (outcome: Outcome) => void;

/** Only a user's pattern or comparator makes it wait, and its promise never rejects. */
export type JudgeOne = (standard: Standard, answer: Answer, onLate?: OnLate) => Outcome | Promise<Outcome>;

export interface Judge extends JudgeOne {
  /** Waits for the work that comparators left running. Throws a `ConformError` for an error that no `onLate` heard of. */
  finish: () => Promise<void>;
  /** Ends the processes that run them. An answer that still waits is `skipped` and `unreached`, as after an abort. */
  close: () => void;
}

/** Shared by every passing case, of which there may be millions. */
export const PASSED: Outcome = Object.freeze({ status: 'passed' });

/** A judge for these cases, with the comparators that they name loaded. A plan will do as the surroundings. */
export async function createJudge(
  cases: readonly Pick<Case, 'compare' | 'expectation'>[],
  surroundings: Surroundings = {},
): Promise<Judge> {
  const checks = await startUserChecks(cases, surroundings);
  const judge: JudgeOne = (standard, answer, onLate) => {
    if (isFault(answer)) return faultOutcome(answer);
    const toOutcome = (settled: Comparison): Outcome => outcomeOf(settled, answer, standard.compare);
    const comparison = checkReply(standard, answer, {
      search: checks.search,
      compare: (...sides) => checks.compare(...sides, onLate && ((late) => onLate(toOutcome(late)))),
    });
    return comparison instanceof Promise ? comparison.then(toOutcome) : toOutcome(comparison);
  };
  return Object.assign(judge, { finish: checks.finish, close: checks.close });
}

export function faultOutcome({ kind, threw, orderly: _orderly, alone: _alone, ...details }: Fault): Outcome {
  return { status: threw ? 'failed' : kind, ...details };
}

function outcomeOf(comparison: Comparison, { kind, bytes, stderr, remark }: Reply, compare: string): Outcome {
  if (!comparison) return PASSED;
  if ('unjudged' in comparison) {
    return comparison.unjudged === 'fault'
      ? { status: 'error', blame: 'suite', message: comparison.message }
      : { status: 'skipped', reason: 'the run stopped before this case was judged', unreached: true };
  }
  return {
    status: 'failed',
    ...comparison,
    ...(remark && { message: `${comparison.message}. ${remark}` }),
    answerDigest: digest([kind, compare === 'bytes' ? bytes : withoutFinalLineFeeds(bytes)]),
    ...(kind === 'reject' ? stderrField(bytes) : stderr && { stderr }),
  };
}
