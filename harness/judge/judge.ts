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

export interface Judge {
  /** Only a user's pattern or comparator makes it wait, and its promise never rejects. */
  (standard: Standard, answer: Answer): Outcome | Promise<Outcome>;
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
  const judge = (standard: Standard, answer: Answer): Outcome | Promise<Outcome> => {
    if (isFault(answer)) return faultOutcome(answer);
    const comparison = checkReply(standard, answer, checks);
    const toOutcome = (settled: Comparison): Outcome => outcomeOf(settled, answer, standard.compare);
    return comparison instanceof Promise ? comparison.then(toOutcome) : toOutcome(comparison);
  };
  return Object.assign(judge, { close: checks.close });
}

export function faultOutcome({ kind, orderly: _orderly, alone: _alone, ...details }: Fault): Outcome {
  return { status: kind, ...details };
}

function outcomeOf(comparison: Comparison, { kind, bytes, stderr }: Reply, compare: string): Outcome {
  if (!comparison) return PASSED;
  if ('unjudged' in comparison) {
    return comparison.unjudged === 'fault'
      ? { status: 'error', blame: 'suite', message: comparison.message }
      : { status: 'skipped', reason: 'the run stopped before this case was judged', unreached: true };
  }
  return {
    status: 'failed',
    ...comparison,
    answerDigest: digest([kind, compare === 'bytes' ? bytes : withoutFinalLineFeeds(bytes)]),
    ...(kind === 'reject' ? stderrField(bytes) : stderr && { stderr }),
  };
}
