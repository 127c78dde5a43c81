// The messages between the harness and the process that runs users' patterns and comparators.

/** A search for a user's pattern. It is found if it is in any of the texts. */
export interface PatternTask {
  kind: 'pattern';
  pattern: RegExp;
  texts: Buffer[];
}

/** A call of a user's comparator. */
export interface CompareTask {
  kind: 'compare';
  expected: Buffer;
  actual: Buffer;
  context: CaseContext;
}

export interface CaseContext {
  id: string;
  key: string | undefined;
  input: Buffer;
  options: readonly string[];
}

export type Task = PatternTask | CompareTask;

/** The first message names the comparator module to load, if there is one. Tasks follow. */
export interface Setup {
  module: string | undefined;
}

/** The last message: it is answered once the work that the comparator left running has ended. */
export interface Finish {
  kind: 'finish';
}

/** The process sends this by itself, when work that was left running throws or exits. */
export interface LateFault {
  kind: 'late';
  /** Which task of this process began the work, from 1. It is 0 for the loading. */
  place: number;
  cause: string;
  isExit: boolean;
}

/** The reply to a setup is `accepted` or `fault`. */
export type CheckResult =
  | { kind: 'accepted' }
  | { kind: 'mismatch'; message?: string }
  | { kind: 'normalized'; as: 'text' | 'json'; expected: string; actual: string }
  /** The user's code broke. The cause follows its name in a sentence, as in "threw: ...". */
  | { kind: 'fault'; cause: string; thrown?: string }
  | { kind: 'stopped' };
