import type { Implementation } from '../config/config.js';
import type { Answer, Request } from './answer.js';
import type { PersistentDriver } from './protocol/persistent.js';

/** An implementation that is ready to start: its command is resolved, and `env` is the whole environment. */
export type Launch = Pick<
  Implementation,
  | 'name'
  | 'command'
  | 'call'
  | 'protocol'
  | 'cwd'
  | 'timeout'
  | 'maxOutput'
  | 'keyArgument'
  | 'rejectExitCodes'
  | 'rejectOnStderr'
> & {
  env: NodeJS.ProcessEnv;
  /** The version that the config names. It comes before a greeting's. */
  version?: string | undefined;
  /** From preparing it. */
  warnings?: readonly string[];
};

/** What the pool asks. Its methods throw a `ProblemError` when the program is unusable. */
export interface Driver {
  readonly version: string;
  readonly warnings: ReadonlySet<string>;
  /** Asks in a process that sees no other question. `signal` kills it, and the promise then rejects with `Stopped`. */
  askAlone(request: Request, signal?: AbortSignal): Promise<Answer>;
  /** Set when one process can answer many questions. */
  readonly persistent?: PersistentDriver;
}
