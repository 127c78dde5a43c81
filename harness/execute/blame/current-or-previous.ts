import { type Answer, type Fault, isBreakdown, ProblemError, type Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import { blameBadExit } from './bad-exit.js';
import { type BlameContext, blameRequest } from './context.js';
import { blameDelayedCrash } from './delayed-crash.js';
import { askAlone, reproduces, rerun } from './rerun.js';

/**
 * Handles a breakdown with at most one request in flight. That request is the cause, unless the process went wrong
 * after answering the previous one: a stray print, for example, shows only in the next response.
 */
export async function blameCurrentOrPrevious(context: BlameContext, breakdown: Breakdown): Promise<void> {
  const { fault, answered, unanswered, isAtExit } = breakdown;
  const [current] = unanswered;
  const previous = answered.at(-1);
  if (!previous) {
    if (!current) throw brokeBeforeAnyRequest(fault);
    return context.deliver(current, { ...fault, alone: fault });
  }
  if (isAtExit) return blameBadExit(context, breakdown);

  const blamePrevious = (itsFault: Fault, alone: Answer): void =>
    blameRequest(context, previous, { fault: itsFault, alone, precededBy: answered.slice(0, -1) });
  const previousAlone = await askAlone(context, previous);
  if (!current) return blamePrevious(fault, previousAlone.answer);
  if (isBreakdown(previousAlone.answer)) {
    blamePrevious(previousAlone.answer, previousAlone.answer);
    // The current request is cleared only if this is the fault that kept it from being answered.
    if (reproduces(previousAlone.answer, fault) && (await blocksNextRequest(context, [previous], fault))) return;
  }

  const currentAlone = await askAlone(context, current);
  if (!isBreakdown(currentAlone.answer)) {
    // The current request is fine by itself, so look for an earlier cause before blaming it.
    if (fault.kind === 'timeout' && previousAlone.exitTimedOut && !currentAlone.exitTimedOut) {
      const hang = { ...fault, message: 'timed out: it hung after answering' };
      return blamePrevious(hang, hang);
    }
    if (await blameDelayedCrash(context, breakdown, current)) return;
    if (fault.kind !== 'timeout' && (await happensWithoutCurrent(context, breakdown))) {
      return blamePrevious(fault, previousAlone.answer);
    }
  }
  blameRequest(context, current, { fault, alone: currentAlone.answer, precededBy: answered });
}

/** Whether the answered requests cause this fault by themselves. If they cause another, that one is blamed here. */
async function happensWithoutCurrent(context: BlameContext, { fault, answered }: Breakdown): Promise<boolean> {
  const { breakdown } = await rerun(context, answered);
  if (!breakdown) return false;
  const isSameFault = breakdown.answered.length === answered.length && reproduces(breakdown.fault, fault);
  if (isSameFault && (await blocksNextRequest(context, answered, fault))) return true;
  await blameCurrentOrPrevious(context, breakdown);
  return false;
}

/**
 * Whether the fault that follows these requests keeps a further one from being answered. This tells a crash from a leak
 * checker, which may exit with the same status, but only when stdin ends.
 */
async function blocksNextRequest(context: BlameContext, requests: readonly Request[], fault: Fault): Promise<boolean> {
  if (fault.kind !== 'crashed') return true;
  const withLastRepeated = [...requests, ...requests.slice(-1)];
  const { breakdown } = await rerun(context, withLastRepeated);
  return breakdown?.answered.length === requests.length;
}

function brokeBeforeAnyRequest({ message, stderr }: Fault): ProblemError {
  const problem = { kind: 'no-start', message: `${message} (before any request)` } as const;
  return new ProblemError({ ...problem, ...(stderr && { output: stderr }) });
}
