import { tokensOf } from '../inputs/tokens.js';

/** One way to make a thing simpler: its candidates, the boldest first. Each is made only when it is tried. */
export type Step<Thing> = (thing: Thing) => (() => Thing)[];

/** Plainest first, with one of each length in UTF-8, so that equal faults shrink to equal inputs. */
const PLAIN_CHARACTERS = [...'abc01 \né世😀'];
const MAX_PLACES = 64;
const MAX_PAIRED_TOKENS = 24;
const LONG_RUN = /([\s\S]{1,32}?)\1{7,}/gu;

export const TEXT_STEPS: readonly Step<string>[] = [
  (text) => cuts(text.split(/(?<=\n)/)),
  shortenRuns,
  (text) => cuts(tokensOf(text)),
  plainerWords,
  (text) => cuts([...text]),
  cutPairs,
  plainerCharacters,
];

/** Shorter, or as long and plainer. Nothing else is tried, so shrinking ends. */
export function isSimpler(one: Buffer, other: Buffer): boolean {
  return one.length === other.length ? oddnessOf(one) < oddnessOf(other) : one.length < other.length;
}

/** The list without one stretch of it: all, then each half, each quarter and so on. */
export function withoutStretches<Item>(items: readonly Item[]): (() => Item[])[] {
  const { length } = items;
  const candidates: (() => Item[])[] = length > 0 ? [() => []] : [];
  for (let size = 2 ** Math.floor(Math.log2(length - 1)); size >= 1; size /= 2) {
    const step = Math.max(length <= MAX_PLACES / 2 ? 1 : size, Math.ceil(length / MAX_PLACES));
    candidates.push(() => items.slice(0, -size));
    for (let start = 0; start + size < length; start += step) candidates.push(() => items.toSpliced(start, size));
  }
  return candidates;
}

function cuts(pieces: readonly string[]): (() => string)[] {
  return withoutStretches(pieces).map((make) => () => make().join(''));
}

/** All at once, since twins and matching brackets must stay as long as each other. */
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

/** Wherever the word is used, so that a name still matches its uses. */
function plainerWords(text: string): (() => string)[] {
  const tokens = tokensOf(text);
  const words = [...new Set(tokens)].filter((token) => /^[A-Za-z\d]/.test(token)).slice(0, MAX_PLACES);
  return words.flatMap((word) => {
    const plain = /\d/.test(word) ? ['0', '1', '1'.padStart(word.length, '0')] : ['a', 'b', 'c'];
    return plain.map((other) => () => tokens.map((token) => (token === word ? other : token)).join(''));
  });
}

/** Brackets and quotes can go only together. */
function cutPairs(text: string): (() => string)[] {
  const tokens = tokensOf(text);
  const marks = [...tokens.keys()].filter((index) => /[^\w\s]/.test(tokens[index] ?? ''));
  if (marks.length > MAX_PAIRED_TOKENS) return [];
  return marks.flatMap((first) =>
    marks.filter((second) => second > first).map((second) => () => tokens.with(first, '').with(second, '').join('')),
  );
}

function plainerCharacters(text: string): (() => string)[] {
  const characters = [...new Set(text)].slice(0, MAX_PLACES);
  const replacements = characters.flatMap((character) =>
    PLAIN_CHARACTERS.map((plain) => () => text.replaceAll(character, plain)),
  );
  // A fault of size alone may need its bytes, but not the characters that happened to fill them.
  return [() => 'a'.repeat(Buffer.byteLength(text)), ...replacements];
}

function oddnessOf(bytes: Buffer): number {
  let oddness = 0;
  for (const character of bytes.toString()) {
    const rank = PLAIN_CHARACTERS.indexOf(character);
    oddness += (rank < 0 ? PLAIN_CHARACTERS.length : rank) * Buffer.byteLength(character);
  }
  return oddness;
}
