import { replaceAt, tokenize } from '../inputs/parts.js';

/** One way to simplify a text. It lists its candidates, the biggest change first, and makes each only on demand. */
export type Step = (text: string) => (() => string)[];

/** Plainest first, with one of each length in UTF-8, so that equal faults shrink to equal inputs. */
const PLAIN_CHARACTERS = [...'abc01 \né世😀'];
const MAX_POSITIONS = 64;
const MAX_PAIRED_TOKENS = 24;
/** A piece of up to 32 characters, repeated eight times or more. */
const LONG_RUN = /([\s\S]{1,32}?)\1{7,}/gu;

export const TEXT_STEPS: readonly Step[] = [
  (text) => removePieces(text.split(/(?<=\n)/)),
  shortenRuns,
  (text) => removePieces(tokenize(text)),
  plainerWords,
  (text) => removePieces([...text]),
  removePairs,
  keepBracketed,
  plainerCharacters,
  plainerMarks,
];

/** Simpler means shorter, or as long but plainer. Only simpler candidates are tried, so shrinking always ends. */
export function isSimpler(one: Buffer, other: Buffer): boolean {
  return one.length === other.length ? oddness(one) < oddness(other) : one.length < other.length;
}

/** Copies of a list with one slice removed: all of it, then each half, each quarter and so on. */
export function withoutSlices<Item>(items: readonly Item[]): (() => Item[])[] {
  const { length } = items;
  const candidates: (() => Item[])[] = length > 0 ? [() => []] : [];
  for (let size = 2 ** Math.floor(Math.log2(length - 1)); size >= 1; size /= 2) {
    // A short list is cut at every position, and a long one at no more than MAX_POSITIONS.
    const step = Math.max(length <= MAX_POSITIONS / 2 ? 1 : size, Math.ceil(length / MAX_POSITIONS));
    candidates.push(() => items.slice(0, -size));
    for (let start = 0; start + size < length; start += step) candidates.push(() => items.toSpliced(start, size));
  }
  return candidates;
}

function removePieces(pieces: readonly string[]): (() => string)[] {
  return withoutSlices(pieces).map((make) => () => make().join(''));
}

/** Shortens all the long runs at once, since two similar words or matching brackets must stay equally long. */
function shortenRuns(text: string): (() => string)[] {
  const counts = Array.from(text.matchAll(LONG_RUN), ([run, piece = '']) => run.length / piece.length);
  const longest = counts.reduce((most, count) => Math.max(most, count), 0);
  const candidates: (() => string)[] = [];
  for (let cut = 2 ** Math.floor(Math.log2(longest)); cut >= 1; cut /= 2) {
    const shorten = (run: string, piece: string): string =>
      run.length / piece.length > Math.max(cut, longest / 2) ? run.slice(cut * piece.length) : run;
    candidates.push(() => text.replace(LONG_RUN, shorten));
  }
  return candidates;
}

/** Replaces a word wherever it is used, so that a name still matches its uses. */
function plainerWords(text: string): (() => string)[] {
  const tokens = tokenize(text);
  const words = [...new Set(tokens)].filter((token) => /^[A-Za-z\d]/.test(token)).slice(0, MAX_POSITIONS);
  return words.flatMap((word) => {
    const plain = /\d/.test(word) ? ['0', '1', '1'.padStart(word.length, '0')] : ['a', 'b', 'c'];
    return plain.map((other) => () => tokens.map((token) => (token === word ? other : token)).join(''));
  });
}

/** Removes two punctuation marks at once, as brackets and quotes need. */
function removePairs(text: string): (() => string)[] {
  const tokens = tokenize(text);
  const marks = [...tokens.keys()].filter((index) => /[^\w\s]/.test(tokens[index] ?? ''));
  if (marks.length > MAX_PAIRED_TOKENS) return [];
  return marks.flatMap((first) =>
    marks.filter((second) => second > first).map((second) => () => tokens.with(first, '').with(second, '').join('')),
  );
}

/** Keeps only one bracketed or quoted piece, which in many formats is valid by itself. */
function keepBracketed(text: string): (() => string)[] {
  const pieces = text.length > MAX_POSITIONS ? [] : [...text.matchAll(/(?=(\[.*?\]|\{.*?\}|\(.*?\)|".*?"))/gs)];
  return pieces.map(
    ([, piece = '']) =>
      () =>
        piece,
  );
}

function plainerCharacters(text: string): (() => string)[] {
  const characters = [...new Set(text)].slice(0, MAX_POSITIONS);
  const replacements = characters.flatMap((character) =>
    PLAIN_CHARACTERS.map((plain) => () => text.replaceAll(character, plain)),
  );
  // A fault of size alone may need its bytes, but not the characters that happened to fill them.
  return [() => 'a'.repeat(Buffer.byteLength(text)), ...replacements];
}

/** Replaces one use of a punctuation mark, which may be syntax in one place and only a value in another. */
function plainerMarks(text: string): (() => string)[] {
  const marks = text.length > MAX_POSITIONS ? [] : [...text.matchAll(/[!-/:-@[-`{-~]/g)];
  return marks.map(
    ({ index }) =>
      () =>
        replaceAt(text, index, 1, 'a'),
  );
}

/** How far a text's characters are from the start of PLAIN_CHARACTERS. */
function oddness(bytes: Buffer): number {
  let total = 0;
  for (const character of bytes.toString()) {
    const rank = PLAIN_CHARACTERS.indexOf(character);
    total += (rank < 0 ? PLAIN_CHARACTERS.length : rank) * Buffer.byteLength(character);
  }
  return total;
}
