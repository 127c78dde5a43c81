import pLimit from 'p-limit';
import { Deadline } from '../../execute/process/deadline.js';
import { formatDuration } from '../../support/words.js';
import { type CheckerProcess, startCheckerProcess } from './checker-process.js';
import type { CheckResult, LateFault, Task } from './messages.js';
import { WaitLimit } from './wait-limit.js';

export interface CheckerSettings {
  /** The comparator to load. Without one, it searches for patterns. */
  module?: string;
  env: NodeJS.ProcessEnv | undefined;
  /** How long a task may take, until one has hung. */
  waitMs: number;
}

interface Pending {
  task: Task;
  /** The timeout of its case, which is used if it is longer than the usual wait. */
  minWaitMs: number;
  settle: (result: CheckResult) => void;
  onLate: OnLate | undefined;
}

type OnLate = (fault: CheckResult) => void;

/** A module may fetch a library when it is first loaded. */
const MAX_LOADING_MS = 120_000;
/** The process first finishes the work that was left running, and gives up on that much sooner. */
const MAX_FINISHING_MS = 30_000;
/** Tasks are sent ahead to save round trips. These are sent again when the process is replaced. */
const MAX_SENT_AHEAD = 64;

/** Runs a user's patterns or comparator in a process of its own, and replaces that process when it hangs or ends. */
export class Checker {
  private readonly limit = pLimit(MAX_SENT_AHEAD);
  /** In order, so the first is the one that the process is working on. */
  private readonly pending: Pending[] = [];
  private readonly waitLimit: WaitLimit;
  private readonly deadline = new Deadline(() =>
    this.handleHangOrExit(`did not finish within ${formatDuration(this.waitMs)}`, true),
  );
  private process: CheckerProcess | undefined;
  /** Set while the process loads. */
  private settleLoading: ((result: CheckResult) => void) | undefined;
  /** Once set, the result of every task. */
  private finalResult: CheckResult | undefined;
  /** For each task that this process has done, the function to call if its leftover work fails. */
  private lateListeners: (OnLate | undefined)[] = [];
  /** The cause of a fault that belongs to no case. Every later task reports it, and so does `finish`. */
  private unownedError: string | undefined;
  /** Set while the process finishes. */
  private settleFinishing: (() => void) | undefined;
  private waitMs = 0;
  private waitingSince = 0;

  constructor(private readonly settings: CheckerSettings) {
    this.waitLimit = new WaitLimit(settings.waitMs);
  }

  /** Starts the process, and says whether it loaded. */
  start(): Promise<CheckResult> {
    const { module, env } = this.settings;
    this.process = startCheckerProcess(env, {
      onResult: (result) => (result.kind === 'late' ? this.receiveLate(result) : this.receive(result)),
      onEnd: (cause) => this.handleHangOrExit(cause, false),
    });
    this.lateListeners = [];
    this.process.send({ module });
    for (const { task } of this.pending) this.process.send(task);
    this.wait(MAX_LOADING_MS);
    return new Promise((resolve) => {
      this.settleLoading = resolve;
    });
  }

  check(task: Task, minWaitMs: number, onLate?: OnLate): Promise<CheckResult> {
    return this.limit(() => {
      const known = this.finalResult ?? this.waitLimit.faultIfGivenUp(task);
      return known ?? new Promise<CheckResult>((settle) => this.enqueue({ task, minWaitMs, settle, onLate }));
    });
  }

  /** Once every task is done, waits for the work that was left running. Returns the cause of a fault that belongs to no task. */
  async finish(): Promise<string | undefined> {
    if (this.process) {
      this.process.send({ kind: 'finish' });
      this.wait(MAX_FINISHING_MS);
      await new Promise<void>((resolve) => {
        this.settleFinishing = resolve;
      });
    }
    return this.unownedError;
  }

  /** Ends the process, and gives this result to every pending or future task. */
  close(result: CheckResult = { kind: 'stopped' }): void {
    this.finalResult = result;
    this.kill();
    this.settleLoading?.(result);
    for (const { settle } of this.pending.splice(0)) settle(result);
  }

  private enqueue(pending: Pending): void {
    this.pending.push(pending);
    if (!this.process) void this.start();
    else this.process.send(pending.task);
    if (this.pending.length === 1 && !this.settleLoading) this.waitForNext();
  }

  private receive(result: CheckResult): void {
    if (this.settleFinishing) {
      this.close();
    } else if (!this.settleLoading) {
      const done = this.pending.shift();
      this.lateListeners.push(done?.onLate);
      if (done) this.waitLimit.noteResult(done.task, performance.now() - this.waitingSince);
      done?.settle(result);
    } else if (result.kind === 'fault') {
      this.close(result);
    } else {
      this.settleLoading(result);
      this.settleLoading = undefined;
    }
    this.waitForNext();
  }

  private receiveLate({ place, cause, isExit }: LateFault): void {
    const onLate = this.lateListeners[place - 1];
    if (!onLate) {
      this.failAll(`${cause}, in work that began ${place === 0 ? 'when it was loaded' : 'in an earlier case'}`);
      return;
    }
    onLate({ kind: 'fault', cause });
    if (!isExit) return;
    this.kill();
    for (const pending of this.pending.splice(0)) this.enqueue(pending);
  }

  private failAll(cause: string): void {
    this.unownedError = cause;
    this.close({ kind: 'fault', cause });
  }

  private handleHangOrExit(cause: string, hasHung: boolean): void {
    const fault: CheckResult = { kind: 'fault', cause };
    if (this.settleLoading) {
      this.close(fault);
      return;
    }
    if (this.pending.length === 0 && this.settings.module) {
      this.failAll(`${cause} after an earlier case`);
      return;
    }
    this.kill();
    const [broken, ...others] = this.pending.splice(0);
    if (broken) this.waitLimit.noteHangOrExit(broken.task, hasHung);
    broken?.settle(fault);
    for (const pending of others) {
      const givenUp = this.waitLimit.faultIfGivenUp(pending.task);
      if (givenUp) pending.settle(givenUp);
      else this.enqueue(pending);
    }
  }

  private waitForNext(): void {
    const [next] = this.pending;
    if (next) this.wait(this.waitLimit.waitMs(next.minWaitMs));
    else this.deadline.clear();
  }

  private wait(ms: number): void {
    this.waitMs = ms;
    this.waitingSince = performance.now();
    this.deadline.set(ms);
  }

  private kill(): void {
    this.deadline.clear();
    this.process?.kill();
    this.process = undefined;
    this.settleFinishing?.();
  }
}
