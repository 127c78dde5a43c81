import { countAll, type Tally } from '../results/tally.js';

/** The share of the cases that were not skipped which passed. Rounded down, so that 100% means every one. */
export function passRate(counts: Tally): string {
  const judged = countAll(counts) - counts.skipped;
  return judged === 0 ? 'not run' : `${Math.floor((1000 * counts.passed) / judged) / 10}%`;
}
