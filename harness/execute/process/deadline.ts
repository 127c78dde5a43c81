/**
 * A timer that lets waiting output be read before it fires. Otherwise a harness that was busy elsewhere would blame
 * a program whose answer is already in the pipe.
 */
export class Deadline {
  private timer: NodeJS.Timeout | undefined;
  private check: NodeJS.Immediate | undefined;

  constructor(private readonly expire: () => void) {}

  set(ms: number): this {
    this.clear();
    this.timer = setTimeout(() => {
      this.check = setImmediate(this.expire);
    }, ms);
    return this;
  }

  clear(): void {
    clearTimeout(this.timer);
    clearImmediate(this.check);
  }
}
