import { LARGE_LIMITS, pickHazard, SMALL_LIMITS } from './hazards.js';
import { replaceAt, tokenize } from './parts.js';
import type { Random } from './random.js';

type Enlargement = (text: string, random: Random) => string;

const WORD = /[\p{L}\d]+/gu;
const LARGE_ODDS = 4;
/** Lines and levels cost an implementation far more than characters do, so larger counts are rare. */
const MAX_USUAL_COUNT = 8192;
const MAX_ADDED_CHARACTERS = 2 ** 18;
const CLOSERS: Record<string, string> = { '[': ']', '{': '}', '(': ')', '<': '>' };

const ENLARGEMENTS: readonly Enlargement[] = [repeatLine, repeatTokens, nest, lengthenWord, makeTwins, pad];

/** Makes one piece of a text large and keeps the rest, so that the size is met deep inside a parser. */
export function enlarge(text: string, random: Random): string {
  return random.pick(ENLARGEMENTS)(text, random);
}

/** A count just past a common limit, but small enough that so many copies of `piece` stay quick. */
export function pickRepeatCount(piece: string, random: Random): number {
  const limit = pickLimit(random);
  const isCapped = limit > MAX_USUAL_COUNT && !random.oneIn(8);
  const count = (isCapped ? MAX_USUAL_COUNT : limit) + 1 + random.below(2);
  return Math.min(count, Math.ceil(MAX_ADDED_CHARACTERS / (piece.length + 1)));
}

/** The copies may be numbered, for formats that refuse a repeated name. */
function repeatLine(text: string, random: Random): string {
  const lines = text.split('\n');
  const index = random.below(lines.length);
  const line = lines[index] ?? '';
  const word = random.oneIn(2) ? line.matchAll(WORD).next().value : undefined;
  const copies = Array.from({ length: pickRepeatCount(line, random) }, (_, copy) =>
    word ? replaceAt(line, word.index, word[0].length, word[0] + copy) : line,
  );
  return lines.with(index, copies.join('\n')).join('\n');
}

function repeatTokens(text: string, random: Random): string {
  const tokens = tokenize(text);
  const start = random.below(tokens.length);
  const piece = tokens.slice(start, start + random.pick([1, 1, 2, 3])).join('');
  return tokens.toSpliced(start, 0, piece.repeat(pickRepeatCount(piece, random))).join('');
}

/** Repeats what lies between a bracket and a word inside it, and closes each copy. */
function nest(text: string, random: Random): string {
  const openers = [...text.matchAll(/[[{(<]/g)];
  if (openers.length === 0) return repeatTokens(text, random);
  const { 0: opener, index: start } = random.pick(openers);
  const closer = CLOSERS[opener] ?? '';
  const end = text.indexOf(closer, start);
  if (end < 0) return repeatTokens(text, random);
  const lastWord = text.slice(start, end).search(/["']?[\p{L}\d]+["']?\s*$/u);
  const piece = random.oneIn(2) || lastWord < 0 ? opener : text.slice(start, start + lastWord);
  const count = pickRepeatCount(piece, random);
  return replaceAt(replaceAt(text, end, 0, closer.repeat(count)), start, 0, piece.repeat(count));
}

/** Lengthens a word at one place, or else everywhere, so that a name still matches its uses. */
function lengthenWord(text: string, random: Random): string {
  const word = pickWord(text, random);
  const long = padWord(word.text, pickWordLength(random) + 1 + random.below(2));
  if (random.oneIn(2)) return replaceAt(text, word.index, word.text.length, long);
  let replacementsLeft = MAX_ADDED_CHARACTERS / long.length;
  return text.replace(WORD, (other) => {
    if (other !== word.text || replacementsLeft <= 0) return other;
    replacementsLeft--;
    return long;
  });
}

/** Makes two long words that differ only in their last character, from two words or from two copies of a line. */
function makeTwins(text: string, random: Random): string {
  const word = pickWord(text, random);
  const stem = padWord(word.text, pickWordLength(random) + random.below(3));
  const [one, two] = /\d$/.test(stem) ? [`${stem}1`, `${stem}2`] : [`${stem}a`, `${stem}b`];
  const other = pickWord(text, random);
  if (other.index > word.index) {
    return replaceAt(replaceAt(text, other.index, other.text.length, two), word.index, word.text.length, one);
  }
  const start = text.slice(0, word.index).lastIndexOf('\n') + 1;
  const [line = ''] = text.slice(start).split('\n', 1);
  const copy = (twin: string): string => replaceAt(line, word.index - start, word.text.length, twin);
  return replaceAt(text, start, line.length, `${copy(one)}\n${copy(two)}`);
}

/** Inserts padding, so that its length, its end in the text or its end in the line is at or just beside a limit. */
function pad(text: string, random: Random): string {
  const limit = pickLimit(random) + random.below(5) - 2;
  const position = random.below(text.length + 1);
  const piece = random.pick(['a', 'a', ' ', limit < MAX_USUAL_COUNT ? '\n' : 'a', pickHazard(random)]);
  const column = position - text.lastIndexOf('\n', position - 1) - 1;
  const before = random.pick([0, position, column]);
  const count = Math.ceil((limit - before) / Buffer.byteLength(piece));
  return replaceAt(text, position, 0, piece.repeat(count > 0 ? count : limit));
}

function pickLimit(random: Random): number {
  return random.pick(random.oneIn(LARGE_ODDS) ? LARGE_LIMITS : SMALL_LIMITS);
}

/** A long word is cheap, so large limits come more often. */
function pickWordLength(random: Random): number {
  return Math.max(pickLimit(random), pickLimit(random));
}

function pickWord(text: string, random: Random): { text: string; index: number } {
  const words = [...text.matchAll(WORD)];
  if (words.length === 0) return { text: '', index: random.below(text.length + 1) };
  const { 0: word, index } = random.pick(words);
  return { text: word, index };
}

/** Repeats the last character, so that a number stays a number. */
function padWord(word: string, length: number): string {
  return word.padEnd(length, [...word].at(-1) ?? 'a');
}
