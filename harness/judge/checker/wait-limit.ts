import type { CheckResult, Task } from './messages.js';

const MIN_WAIT_MS = 500;
/** Each hang divides the wait by this. */
const WAIT_DIVISOR = 4;
/** A shortened wait is still this many times the slowest task that finished. */
const SLOWEST_FACTOR = 5;
const MAX_FAILURES_IN_A_ROW = 20;

/** Decides how long a task is waited for, so that many hanging cases do not each cost the full wait. */
export class WaitLimit {
  private hangs = 0;
  private slowestMs = 0;
  private readonly failuresInARow = new Map<string, number>();

  constructor(private readonly fullWaitMs: number) {}

  waitMs(minWaitMs: number): number {
    const full = Math.max(this.fullWaitMs, minWaitMs);
    return Math.min(full, Math.max(full / WAIT_DIVISOR ** this.hangs, this.slowestMs * SLOWEST_FACTOR, MIN_WAIT_MS));
  }

  /** A fault, if the task's code has hung or exited so often that it is no longer tried. */
  faultIfGivenUp(task: Task): CheckResult | undefined {
    if ((this.failuresInARow.get(userCodeOf(task)) ?? 0) < MAX_FAILURES_IN_A_ROW) return undefined;
    return { kind: 'fault', cause: `was not tried, having hung or exited ${MAX_FAILURES_IN_A_ROW} times in a row` };
  }

  noteResult(task: Task, ms: number): void {
    this.slowestMs = Math.max(this.slowestMs, ms);
    this.failuresInARow.delete(userCodeOf(task));
  }

  noteHangOrExit(task: Task, hasHung: boolean): void {
    if (hasHung) this.hangs++;
    this.failuresInARow.set(userCodeOf(task), (this.failuresInARow.get(userCodeOf(task)) ?? 0) + 1);
  }
}

/** Patterns share a process, but one that hangs says nothing about the others. */
function userCodeOf(task: Task): string {
  return task.kind === 'pattern' ? task.pattern.source : 'the comparator';
}
