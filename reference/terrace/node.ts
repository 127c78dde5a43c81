import type { LineData } from './core.js';
import type { Mode, Sequence } from './pace.js';

/** A run of lines deeper than `level`. Once it has ended, later deep lines belong to someone else. */
export interface Scope {
  readonly level: number;
  ended: boolean;
}

/** Reads what is left of a scope. All the nodes of a document share one such function. */
export type ReadScope<M extends Mode> = (scope: Scope) => Sequence<M, TerraceNode<M>>;

/** One line of a document. It stays valid after the document moves on. */
export class TerraceNode<M extends Mode = 'async'> {
  /** The text from the end of the indentation to the first space. */
  readonly head: string;
  /** All that follows that space. */
  readonly tail: string;
  /** The line without its indentation. */
  readonly content: string;
  readonly level: number;
  /** Starts at 1. */
  readonly lineNumber: number;
  readonly #line: string;
  readonly #scope: Scope;
  readonly #readScope: ReadScope<M>;

  constructor(line: string, lineData: LineData, lineNumber: number, scope: Scope, readScope: ReadScope<M>) {
    this.head = line.slice(lineData.offsetHead, lineData.offsetTail);
    this.tail = line.slice(lineData.offsetTail + 1);
    this.content = line.slice(lineData.offsetHead);
    this.level = lineData.level;
    this.lineNumber = lineNumber;
    this.#line = line;
    this.#scope = scope;
    this.#readScope = readScope;
  }

  is(head: string): boolean {
    return this.head === head;
  }

  isEmpty(): boolean {
    return this.content === '';
  }

  /** The line without its first `count` characters (code points, so an indent character always counts as one). */
  raw(count = 0): string {
    const line = this.#line;
    let offset = 0;
    for (let skipped = 0; skipped < count && offset < line.length; skipped++) {
      offset += (line.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    }
    return line.slice(offset);
  }

  /** The lines of this node's scope, at every depth, that no loop has taken yet. */
  children(): Sequence<M, TerraceNode<M>> {
    return this.#readScope(this.#scope);
  }
}
