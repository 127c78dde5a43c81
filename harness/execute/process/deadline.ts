const MAX_STEP_MS = 100;
const MIN_STEPS = 10;

/**
 * A timer that does not charge a program for the time in which the harness was stopped (Ctrl-Z) or busy elsewhere.
 * It counts down in steps, and a step counts for its own length however late it ends.
 */
export class Deadline {
  private timer: NodeJS.Timeout | undefined;
  private check: NodeJS.Immediate | undefined;

  constructor(private readonly expire: () => void) {}

  set(ms: number): this {
    this.clear();
    this.countDown(ms, Math.min(MAX_STEP_MS, Math.ceil(ms / MIN_STEPS)));
    return this;
  }

  clear(): void {
    clearTimeout(this.timer);
    clearImmediate(this.check);
  }

  private countDown(leftMs: number, stepMs: number): void {
    this.timer = setTimeout(
      () => {
        if (leftMs > stepMs) this.countDown(leftMs - stepMs, stepMs);
        // Waiting output is read first: the answer may be in the pipe already.
        else this.check = setImmediate(this.expire);
      },
      Math.min(leftMs, stepMs),
    );
  }
}
