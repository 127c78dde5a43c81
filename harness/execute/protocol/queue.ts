import type { Request } from '../answer.js';

/** The requests that no process has taken yet. Several processes may share one queue. */
export class Queue {
  /** In reverse, so that taking and putting back work at the array's end. */
  private readonly waiting: Request[];
  private closed = false;

  constructor(requests: readonly Request[]) {
    this.waiting = requests.toReversed();
  }

  get size(): number {
    return this.waiting.length;
  }

  peek(): Request | undefined {
    return this.waiting.at(-1);
  }

  take(): Request | undefined {
    return this.waiting.pop();
  }

  takeAll(): Request[] {
    return this.waiting.splice(0).reverse();
  }

  putBack(requests: readonly Request[]): void {
    if (!this.closed) for (const request of requests.toReversed()) this.waiting.push(request);
  }

  /** Empties it for good. */
  close(): void {
    this.closed = true;
    this.waiting.length = 0;
  }
}
