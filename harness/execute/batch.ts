import { setMaxListeners } from 'node:events';
import type { Problem } from '../results/types.js';
import type { Deliver, Request } from './answer.js';
import { createAnswerFilter } from './answer.js';
import { giveUpRule } from './blame/give-up.js';
import type { Driver } from './driver.js';
import { Queue } from './queue.js';

export interface BatchOptions {
  /** Every request gets a process of its own. */
  isolate?: boolean | undefined;
  /** Whether a request is to be the only one in flight. Its time is then exact, and a breakdown needs no search. */
  isAskedSingly?: (request: Request) => boolean;
  /** Whether a request is known to fail, so that its failing is no reason to give up. */
  isFailureExpected?: (request: Request) => boolean;
  /** Another process is started when the remaining work is estimated to take longer than this. */
  addProcessAboveMs?: number;
  /** Ends the batch early, and kills the processes at work. The remaining requests get no answer. */
  until?: AbortSignal | undefined;
}

/** One call of `askAll`: what the processes that work on it share. */
export interface Batch {
  driver: Driver;
  options: BatchOptions;
  queue: Queue;
  deliver: Deliver;
  /** Faults that belong to no one request. */
  problems: Problem[];
  /** The errors that workers threw. The first one ends the batch. */
  errors: unknown[];
  /** Puts an error of the work into `errors`, and closes the queue. */
  catchErrors: (work: Promise<void>) => Promise<void>;
  checkGivingUp: () => Promise<void>;
  estimateMsLeft: () => number;
}

export function createBatch(
  driver: Driver,
  requests: readonly Request[],
  receive: Deliver,
  options: BatchOptions,
): Batch {
  const { until, isFailureExpected = () => false } = options;
  // Every process adds a listener, and Node would warn of more than ten.
  if (until) setMaxListeners(0, until);
  const queue = new Queue(requests);
  const errors: unknown[] = [];
  const shouldKeep = createAnswerFilter();
  let delivered = 0;
  let firstAnswerAt = 0;

  const deliver: Deliver = (request, answer, details) => {
    if (!shouldKeep(request, answer)) return;
    if (delivered === 0) firstAnswerAt = performance.now();
    delivered++;
    giveUp.note(request, answer);
    receive(request, answer, details);
  };
  const giveUp = giveUpRule({
    queue,
    deliver,
    isFailureExpected,
    askAlone: (request) => driver.askAlone(request, until),
  });

  return {
    driver,
    options,
    queue,
    deliver,
    problems: [],
    errors,
    catchErrors: (work) =>
      work.catch((error: unknown) => {
        errors.push(error);
        queue.close();
      }),
    checkGivingUp: giveUp.check,
    // Timed from the first answer, so that starting does not count and a driver that never greets is left alone.
    estimateMsLeft: () => (delivered > 0 ? (queue.size * (performance.now() - firstAnswerAt)) / delivered : 0),
  };
}
