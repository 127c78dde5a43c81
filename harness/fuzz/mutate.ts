import { BROKEN_UTF8, HAZARD_GROUPS, LARGE_LIMITS, SMALL_LIMITS } from './hazards.js';
import type { Random } from './random.js';

/** `other` is another input of the same key, to take pieces from. */
type Mutation = (text: string, random: Random, other: string) => string;

const MAX_MUTATIONS = 4;
const STRETCH_ODDS = 30;
const LARGE_STRETCH_ODDS = 25;
const MANY_LINES = 2000;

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
  onLine((line, random, other) => `${random.pick(other.split('\n'))}\n${line}`),
  onLine((line) => `${line}\n${line}`),
  onLine((line, random) => random.pick([' ', '  ', '\t']) + line),
  onLine((line) => line.slice(1)),
  onLine((line, random) => (random.oneIn(2) ? '' : (line.match(/^\s*/)?.[0] ?? ''))),
  onLine((line, random) => line + hazard(random)),
  onLine((line, random) => (random.oneIn(2) ? line.toUpperCase() : line.toLowerCase())),
];

/** Valid UTF-8: a surrogate pair that was cut in two becomes U+FFFD. */
export function mutate(text: string, other: string, random: Random): Buffer {
  let mutated = text;
  for (let left = 1 + random.below(MAX_MUTATIONS); left > 0; left--)
    mutated = random.pick(MUTATIONS)(mutated, random, other);
  return Buffer.from(random.oneIn(STRETCH_ODDS) ? stretch(mutated, random) : mutated);
}

export function breakEncoding(bytes: Buffer, random: Random): Buffer {
  const place = random.oneIn(4) ? bytes.length : random.below(bytes.length + 1);
  return Buffer.concat([bytes.subarray(0, place), random.pick(BROKEN_UTF8), bytes.subarray(place + random.below(2))]);
}

/** Repeats something until a line, a count or an offset lands on or just beside a limit. */
function stretch(text: string, random: Random): string {
  const limit = random.pick(random.oneIn(LARGE_STRETCH_ODDS) ? LARGE_LIMITS : SMALL_LIMITS) + random.below(5) - 2;
  const place = placeIn(text, random);
  // A line costs an implementation far more than a character does.
  const line = limit < MANY_LINES || random.oneIn(8) ? '\n' : 'a';
  const piece = random.pick([
    'a',
    'a',
    ' ',
    line,
    hazard(random),
    text.slice(place, place + 1 + random.below(6)) || 'a',
  ]);
  const before = random.pick([0, place, place - text.lastIndexOf('\n', place - 1) - 1]);
  const count = Math.ceil((limit - before) / Buffer.byteLength(piece));
  return replaceAt(text, place, 0, piece.repeat(count > 0 ? count : limit));
}

function onLine(change: Mutation): Mutation {
  return (text, random, other) => {
    const lines = text.split('\n');
    const index = random.below(lines.length);
    return lines.with(index, change(lines[index] ?? '', random, other)).join('\n');
  };
}

function hazard(random: Random): string {
  return random.pick(random.pick(HAZARD_GROUPS));
}

function placeIn(text: string, random: Random): number {
  return random.below(text.length + 1);
}

function replaceAt(text: string, place: number, length: number, replacement: string): string {
  return text.slice(0, place) + replacement + text.slice(place + length);
}
