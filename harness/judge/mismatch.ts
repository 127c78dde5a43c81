import type { DiffLine } from '../results/types.js';

/** How an answer differs from what was expected. */
export interface Mismatch {
  /** What is wrong. It is left out when the answer simply differs from the expected one. */
  message?: string;
  /** The end of the sentence, such as " at $.a". */
  detail?: string;
  diff?: DiffLine[];
  /** There was no answer to compare. */
  status?: 'error';
  /** The answer had to be JSON, and does not parse. */
  isNotJson?: boolean;
}

/** The answer could not be judged: the suite's own pattern or comparator broke, or the run stopped first. */
export type Unjudged = { unjudged: 'fault'; message: string } | { unjudged: 'stopped' };

/** Undefined when the answer is right. */
export type CheckOutcome = Mismatch | Unjudged | undefined;

export function describeMismatch({ message, detail = '' }: Mismatch, wordsForDifference = 'wrong answer'): string {
  return (message ?? wordsForDifference) + detail;
}
