import { type Answer, type Fault, isBreakdown, ProblemError, type Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import { blameBadExit } from './bad-exit.js';
import { blameDelayedCrash } from './delayed-crash.js';
import { blameRequest, type Inquiry } from './inquiry.js';
import { askAlone, reproduces, rerun } from './rerun.js';

/** At most one request was under way. It is at fault, unless the one before went wrong after answering. */
export async function blameAmongLastTwo(inquiry: Inquiry, breakdown: Breakdown): Promise<void> {
  const { fault, answered, unanswered, isAtExit } = breakdown;
  const [current] = unanswered;
  const previous = answered.at(-1);
  if (!previous) {
    if (!current) throw brokeBeforeAnyRequest(fault);
    return inquiry.deliver(current, { ...fault, alone: fault });
  }
  if (isAtExit) return blameBadExit(inquiry, breakdown);

  const blamePrevious = (seen: Fault, alone: Answer): void =>
    blameRequest(inquiry, previous, { fault: seen, alone, after: answered.slice(0, -1) });
  const before = await askAlone(inquiry, previous);
  if (!current) return blamePrevious(fault, before.answer);
  if (isBreakdown(before.answer)) {
    blamePrevious(before.answer, before.answer);
    if (reproduces(before.answer, fault) && (await stopsNext(inquiry, [previous], fault))) return;
  }

  const now = await askAlone(inquiry, current);
  if (!isBreakdown(now.answer)) {
    if (fault.kind === 'timeout' && before.lingered && !now.lingered) {
      const hang = { ...fault, message: 'timed out: it hung after answering' };
      return blamePrevious(hang, hang);
    }
    if (await blameDelayedCrash(inquiry, breakdown, current)) return;
    if (fault.kind !== 'timeout' && (await happensWithoutCurrent(inquiry, breakdown))) {
      return blamePrevious(fault, before.answer);
    }
  }
  blameRequest(inquiry, current, { fault, alone: now.answer, after: answered });
}

async function happensWithoutCurrent(inquiry: Inquiry, { fault, answered }: Breakdown): Promise<boolean> {
  const { breakdown } = await rerun(inquiry, answered);
  if (!breakdown) return false;
  const isSame = breakdown.answered.length === answered.length && reproduces(breakdown.fault, fault);
  if (isSame && (await stopsNext(inquiry, answered, fault))) return true;
  await blameAmongLastTwo(inquiry, breakdown);
  return false;
}

/**
 * Whether a fault that follows these requests also keeps another from being answered. A leak checker may exit with the
 * very status of a crash, but only when stdin ends.
 */
async function stopsNext(inquiry: Inquiry, requests: readonly Request[], fault: Fault): Promise<boolean> {
  if (fault.kind !== 'crashed') return true;
  const { breakdown } = await rerun(inquiry, [...requests, ...requests.slice(-1)]);
  return breakdown?.answered.length === requests.length;
}

function brokeBeforeAnyRequest({ message, stderr }: Fault): ProblemError {
  const problem = { kind: 'no-start', message: `${message} (before any request)` } as const;
  return new ProblemError({ ...problem, ...(stderr && { output: stderr }) });
}
