import type { Problem } from '../../results/types.js';
import { type Answer, type Deliver, type Fault, isFault, type Request } from '../answer.js';
import { type RerunContext, reproduces } from './rerun.js';

/** What is needed to decide whose fault a breakdown is, and where the decision goes. */
export interface BlameContext extends RerunContext {
  deliver: Deliver;
  /** Hears of a fault that cannot be tied to one case. The other cases are still asked. */
  report: (problem: Problem) => void;
  /** Whether a request is known to fail. */
  isFailureExpected: (request: Request) => boolean;
}

/** Gives a request the fault that was seen, with what it got alone and what came before it. */
export function blameRequest(
  { deliver }: BlameContext,
  request: Request,
  { fault, alone, precededBy }: { fault: Fault; alone: Answer; precededBy: readonly Request[] },
): void {
  // Only in a process of its own is all of stderr about this case.
  if (isFault(alone) && reproduces(alone, fault)) deliver(request, { ...alone, alone });
  else deliver(request, { ...fault, alone }, { precededBy });
}

/** The fault is the implementation's as a whole, and fails the run. */
export function blameDriver({ report }: BlameContext, { message, stderr }: Fault, remark: string): void {
  report({ kind: 'bad-exit', message: `${message} (${remark})`, ...(stderr && { output: stderr }) });
}
