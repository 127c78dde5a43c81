// How large to make a piece of an input. An input costs time in proportion to its size, so the larger, the rarer.
import type { Random } from './random.js';

/** The most that copies of one piece may add. Much more would make a sound but slow implementation look as if it hangs. */
export const MAX_ADDED_CHARACTERS = 300_000;

/** Common limits of counters and buffers. Each tier is about four times the one before. */
const TIERS = [
  [16, 32, 64, 100],
  [128, 256],
  [512, 1000, 1024],
  [2048, 4096],
  [8192, 10_000, 16_384],
  [32_768, 65_536, 65_536],
];

/** The chance of going up another tier. A line or a level costs an implementation far more than a character does. */
const PERCENT_TO_GO_UP = { length: 42, count: 30 };

/** A length at a common limit, or just beside it. */
export function pickLength(random: Random): number {
  return pickLimit(PERCENT_TO_GO_UP.length, random) + random.below(4) - 1;
}

/** A number of lines, tokens or levels that is just past a common limit. */
export function pickCount(random: Random): number {
  return pickLimit(PERCENT_TO_GO_UP.count, random) + 1 + random.below(2);
}

/** The same, but no more than there is room for copies of `piece`. */
export function pickRepeatCount(piece: string, random: Random): number {
  return Math.min(pickCount(random), roomFor(piece));
}

/** How many copies may be added to an input, each with a separator. */
export function roomFor(piece: string): number {
  return Math.ceil(MAX_ADDED_CHARACTERS / (piece.length + 1));
}

function pickLimit(percentToGoUp: number, random: Random): number {
  let tier = 0;
  while (tier < TIERS.length - 1 && random.below(100) < percentToGoUp) tier++;
  return random.pick(TIERS[tier] as number[]);
}
