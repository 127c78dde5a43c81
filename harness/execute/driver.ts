import type { Implementation } from '../config/config.js';
import type { Answer, Deliver, Request } from './answer.js';
import type { Queue } from './protocol/queue.js';

/** An implementation that is ready to start: its command is resolved, and `env` is the whole environment. */
export type Launch = Pick<
  Implementation,
  | 'name'
  | 'command'
  | 'protocol'
  | 'cwd'
  | 'timeout'
  | 'maxOutput'
  | 'keyArgument'
  | 'rejectExitCodes'
  | 'rejectOnStderr'
> & { env: NodeJS.ProcessEnv };

/** All that the runner knows of a protocol. Its methods throw a `ProblemError` when the program is unusable. */
export interface Driver {
  readonly version: string;
  readonly warnings: ReadonlySet<string>;
  /** Asks in a process that sees no other question. `signal` kills it, and the promise then rejects with `Stopped`. */
  askAlone(request: Request, signal?: AbortSignal): Promise<Answer>;
  /** Empties the queue through one process, sending `ahead` requests at first; 1 always waits for each answer. */
  askMany?(queue: Queue, deliver: Deliver, ahead: number): Promise<void>;
}
