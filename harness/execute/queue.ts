import type { Request } from './answer.js';

/** The requests that no process has taken yet. Several processes may share one queue. */
export class Queue {
  /** In reverse, so that taking and putting back work at the array's end. */
  private waiting: Request[];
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

  /** Takes `count` of the wanted requests at even distances, or none unless more than that are waiting. */
  takeSample(count: number, isWanted: (request: Request) => boolean): Request[] {
    const wanted = this.waiting.filter(isWanted);
    if (wanted.length <= count) return [];
    const taken = Array.from({ length: count }, (_, index) => wanted[Math.floor((index * wanted.length) / count)]);
    this.waiting = this.waiting.filter((request) => !taken.includes(request));
    return taken.filter((request) => request !== undefined);
  }

  putBack(requests: readonly Request[]): void {
    if (this.closed) return;
    for (const request of requests.toReversed()) this.waiting.push(request);
  }

  /** Empties the queue, and ignores whatever is put back later. */
  close(): void {
    this.closed = true;
    this.waiting = [];
  }
}
