import { enlarge } from './enlarge.js';
import { BROKEN_UTF8, hazard, NUMBERS } from './hazards.js';
import type { Random } from './random.js';
import { replaceAt, tokensOf } from './tokens.js';

/** `other` is another input of the same kind, to take pieces from. */
type Mutation = (text: string, random: Random, other: string) => string;

const MAX_MUTATIONS = 4;
export const ENLARGE_ODDS = 20;

const insertHazard: Mutation = (text, random) => replaceAt(text, placeIn(text, random), 0, hazard(random));

const MUTATIONS: readonly Mutation[] = [
  insertHazard,
  insertHazard,
  insertHazard,
  (text, random) => replaceAt(text, placeIn(text, random), 1, hazard(random)),
  (text, random) => replaceAt(text, placeIn(text, random), 1 + random.below(8), ''),
  (text, random) => text.slice(0, placeIn(text, random)),
  (text, random) => (random.oneIn(2) ? hazard(random) + text : text + hazard(random)),
  (text, random, other) => text.slice(0, placeIn(text, random)) + other.slice(placeIn(other, random)),
  (text, _, other) => `${text}\n${other}`,
  (text, random) => text.replaceAll(random.pick([' ', '\n']), () => hazard(random)),
  (text, random) => text.replaceAll('\n', random.pick(['\r\n', '\n\n', ' \n', '\n '])),
  (text, random, other) => replaceAt(text, placeIn(text, random), random.below(2), pieceOf(other, random)),
  (text, random) => replaceAt(text, placeIn(text, random), 0, pieceOf(text, random)),
  onMatch(/\d+/g, (_, random) => random.pick(NUMBERS)),
  onMatch(/[\p{L}\d]+/gu, (word, random, text) => random.pick(text.match(/[\p{L}\d]+/gu) ?? [word])),
  onMatch(/[^\p{L}\d\s]/gu, (mark, random) => random.pick(['', mark + mark, ` ${mark}`, `${mark} `, `${mark}\n`])),
  onLine((line, random, other) => `${random.pick(other.split('\n'))}\n${line}`),
  onLine((line) => `${line}\n${line}`),
  onLine((line, random) => random.pick([' ', '  ', '\t']) + line),
  onLine((line) => line.slice(1)),
  onLine((line, random) => (random.oneIn(2) ? '' : (line.match(/^\s*/)?.[0] ?? ''))),
  onLine((line, random) => line + hazard(random)),
  onLine((line, random) => (random.oneIn(2) ? line.toUpperCase() : line.toLowerCase())),
  moveLine,
];

export function mutateText(text: string, other: string, random: Random): string {
  const isEnlarged = random.oneIn(ENLARGE_ODDS);
  let mutated = text;
  // A strict format refuses most changes, and a size counts only in a text that is read to its end.
  for (let left = isEnlarged ? random.below(2) : countMutations(random); left > 0; left--) {
    mutated = random.pick(MUTATIONS)(mutated, random, other);
  }
  return isEnlarged ? enlarge(mutated, random) : mutated;
}

/** Most often one. */
export function countMutations(random: Random): number {
  return 1 + Math.min(random.below(MAX_MUTATIONS), random.below(MAX_MUTATIONS));
}

export function breakEncoding(bytes: Buffer, random: Random): Buffer {
  const place = random.oneIn(4) ? bytes.length : random.below(bytes.length + 1);
  return Buffer.concat([bytes.subarray(0, place), random.pick(BROKEN_UTF8), bytes.subarray(place + random.below(2))]);
}

function onMatch(pattern: RegExp, change: (match: string, random: Random, text: string) => string): Mutation {
  return (text, random, other) => {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return insertHazard(text, random, other);
    const { 0: match, index } = random.pick(matches);
    return replaceAt(text, index, match.length, change(match, random, text));
  };
}

function onLine(change: Mutation): Mutation {
  return (text, random, other) => {
    const lines = text.split('\n');
    const index = random.below(lines.length);
    return lines.with(index, change(lines[index] ?? '', random, other)).join('\n');
  };
}

function moveLine(text: string, random: Random): string {
  const lines = text.split('\n');
  const moved = lines.splice(random.below(lines.length), 1);
  return lines.toSpliced(random.below(lines.length + 1), 0, ...moved).join('\n');
}

/** A few tokens in the format's own syntax. */
function pieceOf(text: string, random: Random): string {
  const start = placeIn(text, random);
  return tokensOf(text.slice(start, start + 32))
    .slice(0, 1 + random.below(4))
    .join('');
}

function placeIn(text: string, random: Random): number {
  return random.below(text.length + 1);
}
