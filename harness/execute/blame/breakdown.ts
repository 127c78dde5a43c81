import { printable } from '../../support/printable.js';
import { formatCount } from '../../support/words.js';
import type { Request } from '../answer.js';
import { Stopped } from '../process/workspace.js';
import type { Breakdown } from '../protocol/session.js';
import { blameDriver, type Inquiry } from './inquiry.js';
import { blameAmongLastTwo } from './last-two.js';
import { replay } from './replay.js';
import { endsSoWhenIdle, reproduces } from './rerun.js';

/**
 * Decides whose fault it is that a persistent process broke down. Every fault that is seen, in a rerun too, ends as
 * the answer of one request or as a problem of the driver.
 */
export async function blameBreakdown(inquiry: Inquiry, breakdown: Breakdown): Promise<void> {
  try {
    if (await endsSoWhenIdle(inquiry.driver, breakdown)) return;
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
  // A leak checker may exit with the status of a crash, but only once everything is answered.
  if (again.isAtExit && seen.fault.kind === 'crashed' && seen.unanswered.length > 0) return false;
  // A response that promises too many bytes eats into the next one. When there is no next one, it is waited for.
  const isTooLong = seen.fault.kind === 'error' && again.fault.kind === 'timeout';
  return reproduces(again.fault, seen.fault) || (isTooLong && again.unanswered[0] === seen.answered.at(-1));
}

function fromFirst([first]: readonly Request[]): string {
  return first && 'id' in first.question ? `, from "${printable(String(first.question.id))}" on` : '';
}
