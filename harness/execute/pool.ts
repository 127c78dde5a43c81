import { availableParallelism } from 'node:os';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Problem } from '../results/types.js';
import type { Question } from '../suite/case.js';
import { type Answer, type Deliver, ProblemError, type Request } from './answer.js';
import type { Driver } from './driver.js';
import { GiveUpRule } from './give-up.js';
import { Queue } from './protocol/queue.js';

export interface Asking {
  /** Every request gets a process of its own. */
  isolate?: boolean | undefined;
  /** Wait for each answer before the next request, which times each one exactly. */
  lockstep?: boolean | undefined;
  /** The work that must be left for another process to be started. */
  worthSpreadingMs?: number;
  /** Whether a request is known to fail, so that its failing is no reason to give up. */
  isExcused?: (request: Request) => boolean;
}

const SPREAD_EVERY_MS = 100;
/** With less work left than this, a new process would spend most of its life warming up. */
const WORTH_SPREADING_MS = 400;
const MAX_AHEAD_AT_FIRST = 64;

/** Shares the machine among all the builds and drivers of a run. */
export class Pool {
  readonly limit: LimitFunction;
  /** How many processes are worth running for speed alone. */
  private readonly width: number;

  constructor(jobs: number | undefined, implementations: number) {
    this.width = jobs ?? availableParallelism();
    // By default every implementation starts at once, so that the slowest never waits for the others.
    this.limit = pLimit(jobs ?? Math.max(this.width, implementations));
  }

  /** Asks a driver every request. Returns the problem, if there is one, that kept it from answering them all. */
  async askAll<Asked extends Question>(
    driver: Driver,
    requests: readonly Request<Asked>[],
    deliverAsked: Deliver<Asked>,
    asking: Asking = {},
  ): Promise<Problem | undefined> {
    // The driver hands back the very requests that it was given.
    const deliver = deliverAsked as Deliver;
    const queue = new Queue(requests);
    const giveUp = new GiveUpRule(driver, requests, asking.isExcused);
    const tasks: Promise<void>[] = [];
    const errors: unknown[] = [];
    const start = (task: Promise<void>): void => {
      tasks.push(
        task.catch((error: unknown) => {
          errors.push(error);
          queue.close();
        }),
      );
    };
    const probe = async (): Promise<void> => {
      const problem = await giveUp.probe(deliver);
      if (problem) throw new ProblemError(problem);
    };
    let answered = 0;
    let firstAnswerAt = 0;
    const observe: Deliver = (request, answer, timing) => {
      if (answered++ === 0) firstAnswerAt = performance.now();
      deliver(request, answer, timing);
      if (giveUp.isDueAfter(request, answer)) start(probe());
    };

    let spreading: NodeJS.Timeout | undefined;
    const askMany = asking.isolate ? undefined : driver.askMany?.bind(driver);
    if (askMany) {
      const share = Math.ceil(requests.length / (2 * this.width));
      const ahead = asking.lockstep ? 1 : Math.max(2, Math.min(share, MAX_AHEAD_AT_FIRST));
      const addProcess = (): void => start(this.limit(() => askMany(queue, observe, ahead)));
      addProcess();
      spreading = setInterval(() => {
        // Timed from the first answer, so that starting does not count and a driver that never greets is left alone.
        const msLeft = answered === 0 ? 0 : (queue.size * (performance.now() - firstAnswerAt)) / answered;
        if (msLeft > (asking.worthSpreadingMs ?? WORTH_SPREADING_MS) && this.hasIdleCore()) addProcess();
      }, SPREAD_EVERY_MS);
    } else {
      start(this.askEach(driver, queue, observe, start));
    }
    // A task may add more.
    for (const task of tasks) await task;
    clearInterval(spreading);

    const unexpected = errors.find((error) => !(error instanceof ProblemError));
    if (unexpected) throw unexpected;
    return (errors[0] as ProblemError | undefined)?.problem;
  }

  askAlone(driver: Driver, request: Request): Promise<Answer> {
    return this.limit(() => driver.askAlone(request));
  }

  private async askEach(
    driver: Driver,
    queue: Queue,
    deliver: Deliver,
    start: (task: Promise<void>) => void,
  ): Promise<void> {
    const askNext = async (): Promise<void> => {
      const request = queue.take();
      if (!request) return;
      const started = performance.now();
      const answer = await driver.askAlone(request);
      deliver(request, answer, { ms: performance.now() - started, estimated: false });
    };
    const work = async (): Promise<void> => {
      while (queue.size > 0) await this.limit(askNext);
    };
    // A persistent driver under --isolate is started once at first, in case it never greets.
    if (driver.askMany) await this.limit(askNext);
    for (let worker = 0; worker < Math.min(this.width, queue.size); worker++) start(work());
  }

  private hasIdleCore(): boolean {
    return this.limit.activeCount + this.limit.pendingCount < this.width;
  }
}
