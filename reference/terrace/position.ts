import { createLineData, type LineData, parseLine } from './core.js';
import { type ReadScope, type Scope, TerraceNode } from './node.js';
import { type Awaitable, isPromiseLike, type Mode, type Pace } from './pace.js';

/** Returns the next line, without its line feed, or null at the end; either may come as a promise. */
export type Reader = () => Awaitable<string | null>;

export const WHOLE_DOCUMENT: Readonly<Scope> = { level: -1, ended: false };

/** The one place in a document that all its loops and its cursor share. It looks at most one line ahead. */
export class Position<M extends Mode> {
  /** The node that was taken last. */
  current: TerraceNode<M> | undefined;
  readonly #read: Reader;
  readonly #pace: Pace<M>;
  readonly #lineData: LineData;
  readonly #readScope: ReadScope<M> = (scope) => this.#pace.iterate(() => this.take(scope));
  /** The scopes of the current node and its ancestors, outermost first. */
  readonly #openScopes: Scope[] = [];
  /** The line that is read but not taken: undefined when there is none, null at the end. */
  #ahead: string | null | undefined;
  /** The read under way. A failed one stays, so that a broken source never looks like a finished one. */
  #reading: Promise<void> | undefined;

  constructor(read: Reader, indent: string, pace: Pace<M>) {
    this.#read = read;
    this.#pace = pace;
    this.#lineData = createLineData(indent);
  }

  /** Moves to the next line if it lies within `scope`. Otherwise gives null, and leaves the line for a later call. */
  take(scope: Scope): Awaitable<TerraceNode<M> | null> {
    if (scope.ended) return null;
    if (this.#ahead === undefined) this.#reading ??= this.#readAhead();
    if (this.#reading) return this.#takeAfter(this.#reading, scope);

    const line = this.#ahead;
    if (typeof line !== 'string' || this.#lineData.level <= scope.level) return null;
    this.#ahead = undefined;
    const ownScope = this.#openScope(this.#lineData.level);
    const lineNumber = (this.current?.lineNumber ?? 0) + 1;
    this.current = new TerraceNode(line, this.#lineData, lineNumber, ownScope, this.#readScope);
    return this.current;
  }

  // A callback inside `take` would make it allocate on every call, even those that do not wait.
  #takeAfter(reading: Promise<void>, scope: Scope): Promise<TerraceNode<M> | null> {
    return reading.then(() => this.take(scope));
  }

  #readAhead(): Promise<void> | undefined {
    const line = this.#read();
    if (isPromiseLike(line)) return Promise.resolve(line).then((arrived) => this.#accept(arrived));
    this.#accept(line);
    return undefined;
  }

  #accept(line: string | null): void {
    if (typeof line === 'string') parseLine(line, this.#lineData);
    else if (line !== null) throw new TypeError(`A reader must return a string or null, but it gave ${typeof line}`);
    this.#ahead = line;
    this.#reading = undefined;
  }

  #openScope(level: number): Scope {
    const scopes = this.#openScopes;
    for (let inner = scopes.at(-1); inner && inner.level >= level; inner = scopes.at(-1)) {
      inner.ended = true;
      scopes.pop();
    }
    const scope = { level, ended: false };
    scopes.push(scope);
    return scope;
  }
}
