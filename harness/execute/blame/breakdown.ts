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
 * Finds the cause when a persistent process breaks down. Every fault that is seen, even in a rerun, ends up as the
 * answer of one request or as a problem of the driver. docs/background/architecture.md describes the steps.
 */
export async function blameBreakdown(context: BlameContext, breakdown: Breakdown): Promise<void> {
  try {
    if (await isUsualBadExit(context.driver, breakdown)) return;
    if (breakdown.wasSentAhead) await blameByReplay(context, breakdown);
    else await blameCurrentOrPrevious(context, breakdown);
  } catch (error) {
    // The search was stopped, but the fault still counts, unless the process may only have been slow.
    if (error instanceof Stopped && !breakdown.overdue) {
      blameDriver(context, breakdown.fault, 'there was no time left to find the case');
    }
    throw error;
  }
}

/**
 * A process that breaks down never reaches its exit, where a leak checker would report the earlier cases. So that a
 * known failure cannot hide those, they are asked once more, only to see how the process exits.
 */
export async function checkExitAfter(context: BlameContext, requests: readonly Request[]): Promise<void> {
  const { driver, signal } = context;
  if (requests.length === 0 || !driver.awaitsExit) return;
  // These requests have their answers already, and only a breakdown replaces one.
  const deliver: Deliver = (request, answer, details) => {
    if (isBreakdown(answer)) context.deliver(request, answer, details);
  };
  const options = { deliver, isAskedSingly: () => false, signal };
  const breakdown = await driver.start().askAndEnd(new Queue(requests), options);
  if (breakdown) await blameBreakdown({ ...context, deliver }, breakdown);
}

/** Any unanswered request may be the cause, so the whole sequence is asked again, one request at a time. */
async function blameByReplay(context: BlameContext, breakdown: Breakdown): Promise<void> {
  const { original, replayed, earlier, answers } = await replay(context, breakdown);
  for (const [request, answer] of answers) context.deliver(request, answer);
  for (const other of earlier) await blameBreakdown(context, other);
  if (replayed) await blameBreakdown(context, replayed);
  if (!original || (replayed && explains(replayed, original))) return;

  // The replay did not account for the original fault, which must still be reported.
  if (original.isAtExit) return blameBreakdown(context, original);
  if (original.unanswered.length === 1) return blameCurrentOrPrevious(context, original);
  const suspects = original.unanswered.length > 0 ? original.unanswered : breakdown.unanswered;
  const remark = `on one of ${formatCount(suspects.length)} cases that were sent together${describeFirst(suspects)}`;
  blameDriver(context, original.fault, `${remark}; it did not happen again when they were asked one at a time`);
}

/** Whether the replay's breakdown has the same cause as the original one. */
function explains(replayed: Breakdown, original: Breakdown): boolean {
  // A leak checker may exit with the same status as a crash, but only after everything is answered.
  const crashedMidway = original.fault.kind === 'crashed' && original.unanswered.length > 0;
  if (crashedMidway && replayed.isAtExit) return false;
  if (reproduces(replayed.fault, original.fault)) return true;
  // A response that declares too many bytes garbles the next one. In the replay there is no next one, so it times out.
  const hangsOnLastAnswered = replayed.fault.kind === 'timeout' && replayed.unanswered[0] === original.answered.at(-1);
  return original.fault.kind === 'error' && hangsOnLastAnswered;
}

function describeFirst([first]: readonly Request[]): string {
  return first && 'id' in first.question ? `, from "${printable(String(first.question.id))}" on` : '';
}
