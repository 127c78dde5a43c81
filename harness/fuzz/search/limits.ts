import type { Answer } from '../../execute/answer.js';
import type { Participant } from '../comparing/participants.js';

/** Above this, an input may be slow or fatal by its size alone. */
export const LARGE_INPUT_BYTES = 512;

/** A breakdown costs a process, and a hang a whole timeout too. */
const MAX_BREAKDOWNS = { hangs: { small: 3, large: 1 }, others: { small: 40, large: 10 } };

/**
 * Counts a breakdown, and says whether the implementation is to be asked less from now on: only smaller inputs if it
 * breaks down on large ones, and else nothing.
 */
export function countBreakdown(participant: Participant, size: number, { kind }: Answer): boolean {
  const way = kind === 'timeout' ? 'hangs' : 'others';
  const sizes = participant.breakdowns[way];
  sizes.push(size);
  const large = sizes.filter((one) => one > LARGE_INPUT_BYTES);
  if (sizes.length - large.length >= MAX_BREAKDOWNS[way].small) {
    participant.isDropped = true;
    return true;
  }
  if (size <= LARGE_INPUT_BYTES || large.length < MAX_BREAKDOWNS[way].large) return false;
  participant.maxBytes = Math.max(LARGE_INPUT_BYTES, Math.floor(Math.min(...large) / 2));
  return true;
}

/** A signal that aborts after so long; never, for Infinity. */
export function deadline(ms: number): AbortSignal {
  return ms < 2 ** 31 ? AbortSignal.timeout(Math.ceil(ms)) : new AbortController().signal;
}
