import type { Problem } from '../../results/types.js';
import { type Answer, type Deliver, type Fault, isFault, type Request } from '../answer.js';
import { type RerunContext, reproduces } from './rerun.js';

/** What the search for the cause of a breakdown needs, and where it reports what it finds. */
export interface BlameContext extends RerunContext {
  deliver: Deliver;
  /** Records a fault that cannot be tied to one case. The other cases are still asked. */
  report: (problem: Problem) => void;
  /** Whether a request is known to fail. */
  isFailureExpected: (request: Request) => boolean;
}

/** Makes `fault` the request's answer. `alone` is what the request got in a process of its own. */
export function blameRequest(
  { deliver }: BlameContext,
  request: Request,
  { fault, alone, precededBy }: { fault: Fault; alone: Answer; precededBy: readonly Request[] },
): void {
  // Prefer the fault from the request's own process, where all of stderr is about this case.
  if (isFault(alone) && reproduces(alone, fault)) deliver(request, { ...alone, alone });
  else deliver(request, { ...fault, alone }, { precededBy });
}

/** Blames the implementation as a whole, which fails the run. */
export function blameDriver({ report }: BlameContext, { message, stderr }: Fault, remark: string): void {
  report({ kind: 'bad-exit', message: `${message} (${remark})`, ...(stderr && { output: stderr }) });
}
