import { enlarge } from './enlarge.js';
import { BROKEN_UTF8, NUMBERS, pickHazard } from './hazards.js';
import { replaceAt, tokenize } from './parts.js';
import type { Random } from './random.js';

/** `other` is another input of the same kind, to take pieces from. */
type Mutation = (text: string, random: Random, other: string) => string;

const MAX_MUTATIONS = 4;
export const ENLARGE_ODDS = 20;

const insertHazard: Mutation = (text, random) => replaceAt(text, pickPosition(text, random), 0, pickHazard(random));

/** Inserting a hazard finds the most, so it is listed three times. The order is part of what a seed means. */
const MUTATIONS: readonly Mutation[] = [
  insertHazard,
  insertHazard,
  insertHazard,
  // Replace a character, delete a few, or cut off the end.
  (text, random) => replaceAt(text, pickPosition(text, random), 1, pickHazard(random)),
  (text, random) => replaceAt(text, pickPosition(text, random), 1 + random.below(8), ''),
  (text, random) => text.slice(0, pickPosition(text, random)),
  // Add a hazard at one end, or join two inputs.
  (text, random) => (random.oneIn(2) ? pickHazard(random) + text : text + pickHazard(random)),
  (text, random, other) => text.slice(0, pickPosition(text, random)) + other.slice(pickPosition(other, random)),
  (text, _, other) => `${text}\n${other}`,
  // Change every space or every line break.
  (text, random) => text.replaceAll(random.pick([' ', '\n']), () => pickHazard(random)),
  (text, random) => text.replaceAll('\n', random.pick(['\r\n', '\n\n', ' \n', '\n '])),
  // Insert a few tokens from the other input, or from this one.
  (text, random, other) => replaceAt(text, pickPosition(text, random), random.below(2), pickTokens(other, random)),
  (text, random) => replaceAt(text, pickPosition(text, random), 0, pickTokens(text, random)),
  // Change a number, a word or a punctuation mark.
  changeMatch(/\d+/g, (_, random) => random.pick(NUMBERS)),
  changeMatch(/[\p{L}\d]+/gu, (word, random, text) => random.pick(text.match(/[\p{L}\d]+/gu) ?? [word])),
  changeMatch(/[^\p{L}\d\s]/gu, (mark, random) => random.pick(['', mark + mark, ` ${mark}`, `${mark} `, `${mark}\n`])),
  // Add, repeat, indent, outdent, empty, extend, recase or move a line.
  changeLine((line, random, other) => `${random.pick(other.split('\n'))}\n${line}`),
  changeLine((line) => `${line}\n${line}`),
  changeLine((line, random) => random.pick([' ', '  ', '\t']) + line),
  changeLine((line) => line.slice(1)),
  changeLine((line, random) => (random.oneIn(2) ? '' : (line.match(/^\s*/)?.[0] ?? ''))),
  changeLine((line, random) => line + pickHazard(random)),
  changeLine((line, random) => (random.oneIn(2) ? line.toUpperCase() : line.toLowerCase())),
  moveLine,
];

export function mutateText(text: string, other: string, random: Random): string {
  const isEnlarged = random.oneIn(ENLARGE_ODDS);
  let mutated = text;
  // A large input should stay valid, so that it is read to its end. It therefore gets at most one other change.
  const count = isEnlarged ? random.below(2) : countMutations(random);
  for (let done = 0; done < count; done++) {
    mutated = random.pick(MUTATIONS)(mutated, random, other);
  }
  return isEnlarged ? enlarge(mutated, random) : mutated;
}

/** How many mutations to make. It is most often one. */
export function countMutations(random: Random): number {
  return 1 + Math.min(random.below(MAX_MUTATIONS), random.below(MAX_MUTATIONS));
}

export function breakEncoding(bytes: Buffer, random: Random): Buffer {
  const position = random.oneIn(4) ? bytes.length : random.below(bytes.length + 1);
  return Buffer.concat([
    bytes.subarray(0, position),
    random.pick(BROKEN_UTF8),
    bytes.subarray(position + random.below(2)),
  ]);
}

function changeMatch(pattern: RegExp, change: (match: string, random: Random, text: string) => string): Mutation {
  return (text, random, other) => {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return insertHazard(text, random, other);
    const { 0: match, index } = random.pick(matches);
    return replaceAt(text, index, match.length, change(match, random, text));
  };
}

function changeLine(change: Mutation): Mutation {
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
function pickTokens(text: string, random: Random): string {
  const start = pickPosition(text, random);
  return tokenize(text.slice(start, start + 32))
    .slice(0, 1 + random.below(4))
    .join('');
}

function pickPosition(text: string, random: Random): number {
  return random.below(text.length + 1);
}
