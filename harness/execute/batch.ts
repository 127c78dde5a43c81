import { setMaxListeners } from 'node:events';
import type { Problem } from '../results/types.js';
import type { Deliver, Request } from './answer.js';
import { keepFirstBreakdowns } from './blame/first-breakdown.js';
import { giveUpRule } from './blame/give-up.js';
import type { Driver } from './driver.js';
import { Queue } from './queue.js';

export interface Asking {
  /** Every request gets a process of its own. */
  isolate?: boolean | undefined;
  /** Whether a request is to be the only one under way. Its time is then exact, and a breakdown needs no search. */
  isAskedSingly?: (request: Request) => boolean;
  /** Whether a request is known to fail, so that its failing is no reason to give up. */
  isExcused?: (request: Request) => boolean;
  /** The work that must be left for another process to be started. */
  worthSpreadingMs?: number;
  /** Ends the asking early, and kills the processes at work. The remaining requests get no answer. */
  until?: AbortSignal | undefined;
}

/** One call of `askAll`: what the processes that work on it share. */
export interface Batch {
  driver: Driver;
  asking: Asking;
  queue: Queue;
  deliver: Deliver;
  /** Faults that belong to no one request. */
  problems: Problem[];
  /** What ended a worker, and with it the batch. */
  errors: unknown[];
  guard: (work: Promise<void>) => Promise<void>;
  checkGivingUp: () => Promise<void>;
  estimateMsLeft: () => number;
}

export function createBatch(driver: Driver, requests: readonly Request[], receive: Deliver, asking: Asking): Batch {
  const { until, isExcused = () => false } = asking;
  // Every process listens to it.
  if (until) setMaxListeners(0, until);
  const queue = new Queue(requests);
  const errors: unknown[] = [];
  const stands = keepFirstBreakdowns();
  let delivered = 0;
  let firstAnswerAt = 0;

  const deliver: Deliver = (request, answer, circumstances) => {
    if (!stands(request, answer)) return;
    if (delivered === 0) firstAnswerAt = performance.now();
    delivered++;
    giveUp.note(request, answer);
    receive(request, answer, circumstances);
  };
  const giveUp = giveUpRule({ queue, deliver, isExcused, askAlone: (request) => driver.askAlone(request, until) });

  return {
    driver,
    asking,
    queue,
    deliver,
    problems: [],
    errors,
    guard: (work) =>
      work.catch((error: unknown) => {
        errors.push(error);
        queue.close();
      }),
    checkGivingUp: giveUp.check,
    // Timed from the first answer, so that starting does not count and a driver that never greets is left alone.
    estimateMsLeft: () => (delivered > 0 ? (queue.size * (performance.now() - firstAnswerAt)) / delivered : 0),
  };
}
