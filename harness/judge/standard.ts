import type { Reply } from '../execute/answer.js';
import type { Case, Expectation } from '../suite/case.js';

/** A case as the judge needs it. A comparator is told its id, key, input and options. */
export interface JudgedBy extends Pick<Case, 'id' | 'key' | 'input' | 'compare' | 'timeout'> {
  compareOptions?: readonly string[] | undefined;
}

/** What a case expects, once the reference has answered for the cases that do not say. */
export interface Standard extends JudgedBy {
  expectation: Exclude<Expectation, { kind: 'reference' }>;
  /** Set by a function's value that JSON cannot hold: only a reply with the same tagged JSON meets it. */
  taggedJson?: Buffer;
}

/**
 * The standard that one reply sets: another reply passes it if the two are equivalent under the case's way to compare.
 * Refusals may be worded differently, and a reply is no pattern.
 */
export function standardSetBy({ kind, bytes, unprintable }: Reply, testCase: JudgedBy): Standard {
  const { id, key, input, timeout, compare, compareOptions } = testCase;
  return {
    id,
    key,
    input,
    timeout,
    compareOptions,
    compare: compare === 'regex' ? 'text' : compare,
    expectation: kind === 'reject' ? { kind } : { kind: 'output', bytes },
    ...(unprintable && { expectation: { kind: 'accept' }, taggedJson: bytes }),
  };
}
