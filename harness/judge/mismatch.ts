import type { DiffLine } from '../results/types.js';

/** How an answer falls short of what was expected. */
export interface Mismatch {
  message: string;
  diff?: DiffLine[];
}
