import { addBlankLines, indentLines, nestByIndenting, repeatLines } from './enlarge-lines.js';
import { pickHazard } from './hazards.js';
import { replaceAt, tokenize, WORD } from './parts.js';
import type { Random } from './random.js';
import { MAX_ADDED_CHARACTERS, pickLength, pickRepeatCount } from './sizes.js';

type Enlargement = (text: string, random: Random) => string;

const CLOSERS: Record<string, string> = { '[': ']', '{': '}', '(': ')', '<': '>' };

/** Those that take the most forms are listed twice. */
const ENLARGEMENTS: readonly Enlargement[] = [
  repeatLines,
  repeatLines,
  addBlankLines,
  indentLines,
  repeatTokens,
  nest,
  lengthenWord,
  lengthenWord,
  makeTwinWords,
  makeTwinLines,
  pad,
  pad,
];

/** Makes one piece of a text large and keeps the rest, so that the size is met deep inside a parser. */
export function enlarge(text: string, random: Random): string {
  return random.pick(ENLARGEMENTS)(text, random);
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
  if (openers.length === 0) return nestByIndenting(text, random);
  const { 0: opener, index: start } = random.pick(openers);
  const closer = CLOSERS[opener] ?? '';
  const end = text.indexOf(closer, start);
  if (end < 0) return repeatTokens(text, random);
  const lastWord = text.slice(start, end).search(/["']?[\p{L}\d]+["']?\s*$/u);
  const piece = random.oneIn(2) || lastWord < 0 ? opener : text.slice(start, start + lastWord);
  const count = pickRepeatCount(piece, random);
  return replaceAt(replaceAt(text, end, 0, closer.repeat(count)), start, 0, piece.repeat(count));
}

/**
 * Lengthens a word at one place, or else everywhere, so that a name still matches its uses. It may end in a hazard, since
 * long values often take a path of their own through a parser.
 */
function lengthenWord(text: string, random: Random): string {
  const word = pickWord(text, random);
  const long = padWord(word.text, pickLength(random)) + (random.oneIn(3) ? pickHazard(random) : '');
  if (!random.oneIn(4)) return replaceAt(text, word.index, word.text.length, long);
  let replacementsLeft = MAX_ADDED_CHARACTERS / long.length;
  return text.replace(WORD, (other) => {
    if (other !== word.text || replacementsLeft <= 0) return other;
    replacementsLeft--;
    return long;
  });
}

/** Turns two words into long ones that differ only in their last character. */
function makeTwinWords(text: string, random: Random): string {
  const [word, other] = [pickWord(text, random), pickWord(text, random)];
  if (other.index <= word.index) return makeTwinLines(text, random);
  const [one, two] = twinsOf(padWord(word.text, pickLength(random)));
  return replaceAt(replaceAt(text, other.index, other.text.length, two), word.index, word.text.length, one);
}

/** Doubles a line and lengthens a word in it. The copies are equal, or differ at the end or in the middle of that word. */
function makeTwinLines(text: string, random: Random): string {
  const word = pickWord(text, random);
  const stem = padWord(word.text, pickLength(random));
  const twins = twinsOf(stem);
  const words = random.pick([twins, twins, twins.map((twin) => twin + stem), [stem, stem]]);
  const start = text.slice(0, word.index).lastIndexOf('\n') + 1;
  const [line = ''] = text.slice(start).split('\n', 1);
  const copies = words.map((twin) => replaceAt(line, word.index - start, word.text.length, twin));
  return replaceAt(text, start, line.length, copies.join('\n'));
}

function twinsOf(stem: string): [string, string] {
  return /\d$/.test(stem) ? [`${stem}1`, `${stem}2`] : [`${stem}a`, `${stem}b`];
}

/** Inserts padding, so that its length, its end in the text or the length of its line is at or just beside a limit. */
function pad(text: string, random: Random): string {
  const length = pickLength(random);
  const position = random.below(text.length + 1);
  const piece = random.pick(['a', 'a', ' ', pickHazard(random).replaceAll('\n', ' ')]);
  const lineStart = text.slice(0, position).lastIndexOf('\n') + 1;
  const [line = ''] = text.slice(lineStart).split('\n', 1);
  const counted = random.pick(['', text.slice(0, position), text.slice(lineStart, position), line]);
  const count = Math.ceil((length - Buffer.byteLength(counted)) / Buffer.byteLength(piece));
  return replaceAt(text, position, 0, piece.repeat(count > 0 ? count : length));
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
