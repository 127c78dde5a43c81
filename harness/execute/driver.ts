import type { Answer, Request } from './answer.js';
import type { PersistentDriver } from './protocol/persistent.js';

/** What the pool asks. Its methods throw a `ProblemError` when the program is unusable. */
export interface Driver {
  readonly version: string;
  readonly warnings: ReadonlySet<string>;
  /** Asks in a process that sees no other question. `signal` kills it, and the promise then rejects with `Stopped`. */
  askAlone(request: Request, signal?: AbortSignal): Promise<Answer>;
  /** Set when one process can answer many questions. */
  readonly persistent?: PersistentDriver;
}
