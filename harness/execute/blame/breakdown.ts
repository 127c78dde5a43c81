import { printable } from '../../support/printable.js';
import { formatCount } from '../../support/words.js';
import { type Deliver, isBreakdown, type Request } from '../answer.js';
import { Stopped } from '../process/workspace.js';
import type { Breakdown } from '../protocol/session.js';
import { Queue } from '../queue.js';
import { type BlameContext, blameDriver } from './context.js';
import { blameCurrentOrPrevious } from './current-or-previous.js';
import { replay } from './replay.js';
import { isUsualBadExit, reproduces } from './rerun.js';

/**
 * Decides whose fault it is that a persistent process broke down. Every fault that is seen, in a rerun too, ends as
 * the answer of one request or as a problem of the driver.
 */
export async function blameBreakdown(context: BlameContext, breakdown: Breakdown): Promise<void> {
  try {
    if (await isUsualBadExit(context.driver, breakdown)) return;
    await (breakdown.wasSentAhead ? blameAmongSentAhead : blameCurrentOrPrevious)(context, breakdown);
  } catch (error) {
    // A deadline may cut the search short, but does not undo what was seen.
    const wasSeen = error instanceof Stopped && !breakdown.overdue;
    if (wasSeen) blameDriver(context, breakdown.fault, 'there was no time left to find the case');
    throw error;
  }
}

/** Any unanswered request may be at fault, so the whole sequence is asked again, one request at a time. */
async function blameAmongSentAhead(context: BlameContext, breakdown: Breakdown): Promise<void> {
  const { seen, again, earlier, answers } = await replay(context, breakdown);
  for (const [request, answer] of answers) context.deliver(request, answer);
  for (const other of [...earlier, ...(again ? [again] : [])]) await blameBreakdown(context, other);
  if (!seen || isExplained(seen, again)) return;
  if (seen.isAtExit) return blameBreakdown(context, seen);
  if (seen.unanswered.length === 1) return blameCurrentOrPrevious(context, seen);
  const suspects = seen.unanswered.length > 0 ? seen.unanswered : breakdown.unanswered;
  const remark = `on one of ${formatCount(suspects.length)} cases that were sent together${fromFirst(suspects)}`;
  blameDriver(context, seen.fault, `${remark}; it did not happen again when they were asked one at a time`);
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

/**
 * A process that breaks down never reaches its exit, where a leak checker would report the cases before. So that a
 * known failure cannot hide those, they are asked once more, only to see how the process ends.
 */
export async function checkExitAfter(context: BlameContext, requests: readonly Request[]): Promise<void> {
  const { driver, signal } = context;
  if (requests.length === 0 || !driver.awaitsExit) return;
  // The first answers stand.
  const deliver: Deliver = (request, answer, details) => {
    if (isBreakdown(answer)) context.deliver(request, answer, details);
  };
  const session = driver.start();
  const options = { deliver, isAskedSingly: () => false, signal };
  const breakdown = (await session.ask(new Queue(requests), options)) ?? (await session.end(signal));
  if (breakdown) await blameBreakdown({ ...context, deliver }, breakdown);
}
