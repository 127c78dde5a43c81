// The document's logic is written once. A pace runs it either with promises or without.

export type Mode = 'async' | 'sync';
export type Awaitable<T> = T | PromiseLike<T>;
export type Outcome<M extends Mode, T> = M extends 'async' ? Promise<T> : T;
export type Sequence<M extends Mode, T> = M extends 'async' ? AsyncIterableIterator<T> : IterableIterator<T>;

/** A computation that yields each value that may need waiting for, and is resumed with its result. */
export type Steps<T> = Generator<unknown, T, unknown>;

export interface Pace<M extends Mode> {
  readonly iteratorKey: symbol;
  run<T>(steps: Steps<T>): Outcome<M, T>;
  /** The iterator has no `return`: leaving a loop must not end the document. */
  iterate<T>(take: () => Awaitable<T | null>): Sequence<M, T>;
}

export const asyncPace: Pace<'async'> = {
  iteratorKey: Symbol.asyncIterator,
  async run(steps) {
    let step = steps.next();
    while (!step.done) step = steps.next(isPromiseLike(step.value) ? await step.value : step.value);
    return step.value;
  },
  iterate: (take) => new AsyncSequence(take),
};

export const syncPace: Pace<'sync'> = {
  iteratorKey: Symbol.iterator,
  run(steps) {
    let step = steps.next();
    while (!step.done) step = steps.next(step.value);
    return step.value;
  },
  // A synchronous document has made sure that its reader gives no promise.
  iterate: <T>(take: () => Awaitable<T | null>) => new SyncSequence(take as () => T | null),
};

export function isPromiseLike<T>(value: Awaitable<T>): value is PromiseLike<T> {
  return typeof value === 'object' && value !== null && 'then' in value;
}

class AsyncSequence<T> implements AsyncIterableIterator<T> {
  constructor(private readonly take: () => Awaitable<T | null>) {}

  async next(): Promise<IteratorResult<T>> {
    const taken = this.take();
    return toResult(isPromiseLike(taken) ? await taken : taken);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

class SyncSequence<T> implements IterableIterator<T> {
  constructor(private readonly take: () => T | null) {}

  next(): IteratorResult<T> {
    return toResult(this.take());
  }

  [Symbol.iterator](): this {
    return this;
  }
}

function toResult<T>(value: T | null): IteratorResult<T> {
  return value === null ? { done: true, value: undefined } : { done: false, value };
}
