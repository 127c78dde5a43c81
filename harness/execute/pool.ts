import { availableParallelism } from 'node:os';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Problem } from '../results/types.js';
import type { Question } from '../suite/case.js';
import { type Answer, type Deliver, isBreakdown, ProblemError, type Request } from './answer.js';
import { askMany, endKeptAlive } from './ask-many.js';
import { type Batch, type BatchOptions, createBatch } from './batch.js';
import type { Driver } from './driver.js';
import { Stopped } from './process/workspace.js';
import type { Session } from './protocol/session.js';

/** A driver whose processes live on from one `askAll` to the next. The calls must not overlap. */
export interface KeptAliveDriver<Asked extends Question> {
  askAll(
    requests: readonly Request<Asked>[],
    deliver: Deliver<Asked>,
    options?: BatchOptions,
  ): Promise<Problem | undefined>;
  /** Ends the processes, and sees how they exit. Without it they are killed when the run ends. */
  close(options?: BatchOptions): Promise<Problem | undefined>;
}

const ADD_PROCESS_EVERY_MS = 100;
/** With less work left than this, a new process would spend most of its life warming up. */
const ADD_PROCESS_ABOVE_MS = 400;

/** Limits how many builds and drivers of a run work at once, and spreads a driver's requests over processes. */
export class Pool {
  readonly limit: LimitFunction;
  /** How many processes are worth running for speed alone. */
  private readonly parallelism: number;

  constructor(jobs: number | undefined, implementations: number) {
    this.parallelism = jobs ?? availableParallelism();
    // By default every implementation starts at once, so that the slowest never waits for the others.
    this.limit = pLimit(jobs ?? Math.max(this.parallelism, implementations));
  }

  /** Asks a driver every request. Returns a problem if it is at fault as a whole, which may leave some unanswered. */
  askAll<Asked extends Question>(
    driver: Driver,
    requests: readonly Request<Asked>[],
    deliver: Deliver<Asked>,
    options: BatchOptions = {},
  ): Promise<Problem | undefined> {
    // The cast is safe, since the requests that are delivered are the same objects as those given.
    return this.runBatch(createBatch(driver, requests, deliver as Deliver, options));
  }

  askAlone(driver: Driver, request: Request, signal?: AbortSignal): Promise<Answer> {
    return this.limit(() => driver.askAlone(request, signal));
  }

  /** `deliverLate` gets the breakdowns that turn out to belong to a request of an earlier `askAll`. */
  keepAlive<Asked extends Question>(driver: Driver, deliverLate: Deliver<Asked>): KeptAliveDriver<Asked> {
    const keptAlive: Session[] = [];
    return {
      askAll: async (requests, deliver, options = {}) => {
        // A process that is kept alive goes on delivering here until it is asked again, so also while it ends.
        let isOver = false;
        const route: Deliver<Asked> = (request, answer, details) => {
          const isLate = isBreakdown(answer) && (isOver || !requests.includes(request));
          (isLate ? deliverLate : deliver)(request, answer, details);
        };
        const problem = await this.runBatch(createBatch(driver, requests, route as Deliver, options), keptAlive);
        isOver = true;
        return problem;
      },
      close: (options = {}) => {
        const batch = createBatch(driver, [], deliverLate as Deliver, options);
        return waitForWorkers(batch, [this.limit(() => endKeptAlive(batch, keptAlive))]);
      },
    };
  }

  private async runBatch(batch: Batch, keptAlive?: Session[]): Promise<Problem | undefined> {
    const { driver, options } = batch;
    if (!driver.persistent || options.isolate) return this.askEachAlone(batch);
    const workers: Promise<void>[] = [];
    const addWorker = (): void => {
      workers.push(batch.catchErrors(this.limit(() => askMany(batch, keptAlive))));
    };
    addWorker();
    // Add a process whenever much work is left and a core is free.
    const timer = setInterval(() => {
      const isWorthIt = batch.estimateMsLeft() > (options.addProcessAboveMs ?? ADD_PROCESS_ABOVE_MS);
      if (isWorthIt && this.limit.activeCount + this.limit.pendingCount < this.parallelism) addWorker();
    }, ADD_PROCESS_EVERY_MS);
    return waitForWorkers(batch, workers).finally(() => clearInterval(timer));
  }

  private async askEachAlone(batch: Batch): Promise<Problem | undefined> {
    const { driver, queue, options } = batch;
    const askNext = async (): Promise<void> => {
      const request = queue.take();
      if (!request) return;
      const started = performance.now();
      const answer = await driver.askAlone(request, options.until);
      batch.deliver(request, answer, { timing: { ms: performance.now() - started, estimated: false } });
      await batch.checkGivingUp();
    };
    const work = async (): Promise<void> => {
      while (queue.size > 0) await this.limit(askNext);
    };
    // A persistent driver under --isolate is started once at first, in case it never greets.
    if (driver.persistent) await batch.catchErrors(this.limit(askNext));
    const workers = Array.from({ length: Math.min(this.parallelism, queue.size) }, () => batch.catchErrors(work()));
    return waitForWorkers(batch, workers);
  }
}

async function waitForWorkers(batch: Batch, workers: readonly Promise<void>[]): Promise<Problem | undefined> {
  // Not `Promise.all`, since workers may be added while we wait.
  for (const worker of workers) await batch.catchErrors(worker);
  const isExpected = (error: unknown): boolean =>
    error instanceof ProblemError || (error instanceof Stopped && Boolean(batch.options.until?.aborted));
  for (const error of batch.errors) {
    if (!isExpected(error)) throw error;
  }
  return batch.errors.find((error) => error instanceof ProblemError)?.problem ?? batch.problems[0];
}
