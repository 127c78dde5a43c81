import { type Answer, type Fault, isBreakdown, ProblemError, type Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import { blameBadExit } from './bad-exit.js';
import { type BlameContext, blameRequest } from './context.js';
import { blameDelayedCrash } from './delayed-crash.js';
import { askAlone, reproduces, rerun } from './rerun.js';

/** At most one request was under way. It is at fault, unless the one before went wrong after answering. */
export async function blameCurrentOrPrevious(context: BlameContext, breakdown: Breakdown): Promise<void> {
  const { fault, answered, unanswered, isAtExit } = breakdown;
  const [current] = unanswered;
  const previous = answered.at(-1);
  if (!previous) {
    if (!current) throw brokeBeforeAnyRequest(fault);
    return context.deliver(current, { ...fault, alone: fault });
  }
  if (isAtExit) return blameBadExit(context, breakdown);

  const blamePrevious = (seen: Fault, alone: Answer): void =>
    blameRequest(context, previous, { fault: seen, alone, precededBy: answered.slice(0, -1) });
  const before = await askAlone(context, previous);
  if (!current) return blamePrevious(fault, before.answer);
  if (isBreakdown(before.answer)) {
    blamePrevious(before.answer, before.answer);
    if (reproduces(before.answer, fault) && (await stopsNext(context, [previous], fault))) return;
  }

  const now = await askAlone(context, current);
  if (!isBreakdown(now.answer)) {
    if (fault.kind === 'timeout' && before.exitTimedOut && !now.exitTimedOut) {
      const hang = { ...fault, message: 'timed out: it hung after answering' };
      return blamePrevious(hang, hang);
    }
    if (await blameDelayedCrash(context, breakdown, current)) return;
    if (fault.kind !== 'timeout' && (await happensWithoutCurrent(context, breakdown))) {
      return blamePrevious(fault, before.answer);
    }
  }
  blameRequest(context, current, { fault, alone: now.answer, precededBy: answered });
}

async function happensWithoutCurrent(context: BlameContext, { fault, answered }: Breakdown): Promise<boolean> {
  const { breakdown } = await rerun(context, answered);
  if (!breakdown) return false;
  const isSame = breakdown.answered.length === answered.length && reproduces(breakdown.fault, fault);
  if (isSame && (await stopsNext(context, answered, fault))) return true;
  await blameCurrentOrPrevious(context, breakdown);
  return false;
}

/**
 * Whether a fault that follows these requests also keeps another from being answered. A leak checker may exit with the
 * very status of a crash, but only when stdin ends.
 */
async function stopsNext(context: BlameContext, requests: readonly Request[], fault: Fault): Promise<boolean> {
  if (fault.kind !== 'crashed') return true;
  const { breakdown } = await rerun(context, [...requests, ...requests.slice(-1)]);
  return breakdown?.answered.length === requests.length;
}

function brokeBeforeAnyRequest({ message, stderr }: Fault): ProblemError {
  const problem = { kind: 'no-start', message: `${message} (before any request)` } as const;
  return new ProblemError({ ...problem, ...(stderr && { output: stderr }) });
}
