import { printable } from '../../support/printable.js';
import { formatCount } from '../../support/words.js';
import { type Answer, type Fault, isBreakdown, ProblemError, type Request } from '../answer.js';
import { Stopped } from '../process/workspace.js';
import type { Breakdown } from '../protocol/session.js';
import { blameBadExit } from './bad-exit.js';
import { blameDriver, blameRequest, type Inquiry } from './inquiry.js';
import { replay } from './replay.js';
import { askAlone, isHabit, reproduces, rerun } from './rerun.js';

/**
 * Decides whose fault it is that a persistent process broke down. Every fault that is seen, in a rerun too, ends as
 * the answer of one request or as a problem of the driver.
 */
export async function blameBreakdown(inquiry: Inquiry, breakdown: Breakdown): Promise<void> {
  try {
    if (await isHabit(inquiry.driver, breakdown)) return;
    await (breakdown.wasSentAhead ? blameAmongSentAhead : blameAmongLastTwo)(inquiry, breakdown);
  } catch (error) {
    // A deadline may cut the search short, but does not undo what was seen.
    const wasSeen = error instanceof Stopped && !breakdown.overdue;
    if (wasSeen) blameDriver(inquiry, breakdown.fault, 'there was no time left to find the case');
    throw error;
  }
}

/** Any unanswered request may be at fault, so the whole sequence is asked again, one request at a time. */
async function blameAmongSentAhead(inquiry: Inquiry, breakdown: Breakdown): Promise<void> {
  const { seen, again, earlier, answers } = await replay(inquiry, breakdown);
  for (const [request, answer] of answers) inquiry.deliver(request, answer);
  for (const other of [...earlier, ...(again ? [again] : [])]) await blameBreakdown(inquiry, other);
  if (!seen || isExplained(seen, again)) return;
  if (seen.isAtExit) return blameBreakdown(inquiry, seen);
  if (seen.unanswered.length === 1) return blameAmongLastTwo(inquiry, seen);
  const suspects = seen.unanswered.length > 0 ? seen.unanswered : breakdown.unanswered;
  const remark = `on one of ${formatCount(suspects.length)} cases that were sent together${fromFirst(suspects)}`;
  blameDriver(inquiry, seen.fault, `${remark}; it did not happen again when they were asked one at a time`);
}

function isExplained(seen: Breakdown, again: Breakdown | undefined): boolean {
  if (!again) return false;
  // A response that promises too many bytes eats into the next one. When there is no next one, it is waited for.
  const isTooLong = seen.fault.kind === 'error' && again.fault.kind === 'timeout';
  return reproduces(again.fault, seen.fault) || (isTooLong && again.unanswered[0] === seen.answered.at(-1));
}

/** At most one request was under way. It is at fault, unless the one before went wrong after answering. */
async function blameAmongLastTwo(inquiry: Inquiry, breakdown: Breakdown): Promise<void> {
  const { fault, answered, unanswered, isAtExit } = breakdown;
  const [current] = unanswered;
  const previous = answered.at(-1);
  if (!previous) {
    if (!current) throw brokeBeforeAnyRequest(fault);
    return inquiry.deliver(current, { ...fault, alone: fault });
  }
  if (isAtExit) return blameBadExit(inquiry, breakdown);

  const blamePrevious = (alone: Answer, itsFault = fault): void =>
    blameRequest(inquiry, previous, { fault: itsFault, alone, after: answered.slice(0, -1) });
  const previousAlone = await askAlone(inquiry, previous);
  if (!current) return blamePrevious(previousAlone.answer);
  if (isBreakdown(previousAlone.answer)) {
    blamePrevious(previousAlone.answer, previousAlone.answer);
    if (reproduces(previousAlone.answer, fault)) return;
  }

  const currentAlone = await askAlone(inquiry, current);
  const isPreviousAtFault =
    !isBreakdown(currentAlone.answer) &&
    (fault.kind === 'timeout'
      ? previousAlone.lingered && !currentAlone.lingered
      : await happensWithoutCurrent(inquiry, breakdown));
  if (!isPreviousAtFault) blameRequest(inquiry, current, { fault, alone: currentAlone.answer, after: answered });
  else if (fault.kind !== 'timeout') blamePrevious(previousAlone.answer);
  else inquiry.deliver(previous, { ...fault, message: 'timed out: it hung after answering' });
}

async function happensWithoutCurrent(inquiry: Inquiry, { fault, answered }: Breakdown): Promise<boolean> {
  const { breakdown } = await rerun(inquiry, answered);
  if (!breakdown) return false;
  if (breakdown.answered.length === answered.length && reproduces(breakdown.fault, fault)) return true;
  await blameAmongLastTwo(inquiry, breakdown);
  return false;
}

function fromFirst([first]: readonly Request[]): string {
  return first && 'id' in first.question ? `, from "${printable(String(first.question.id))}" on` : '';
}

function brokeBeforeAnyRequest({ message, stderr }: Fault): ProblemError {
  const problem = { kind: 'no-start', message: `${message} (before any request)` } as const;
  return new ProblemError({ ...problem, ...(stderr && { output: stderr }) });
}
