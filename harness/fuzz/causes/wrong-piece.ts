import { isCompareMode } from '../../suite/case.js';
import type { Failure } from '../comparing/failures.js';
import { partsOf } from '../inputs/parts.js';

/**
 * The characters that a fault always adds to an answer, and those that it always leaves out. Each is undefined if it
 * varies with the input, and so cannot tell this fault from another.
 */
export interface WrongPiece {
  added: string | undefined;
  missing: string | undefined;
  /** The kinds of character that the fault was seen to leave alone. They are evidence even when the piece varies. */
  kept?: RegExp[];
}

type Counts = Map<string, number>;

/** The kinds of character that probing inserts at every place of an input. */
const PROBED_KINDS = [/[A-Za-z]/, /\d/];

/**
 * The piece by which a failure's answer is wrong. Each list of `variations` holds failures whose inputs differ only in
 * text that should not matter. If their pieces differ, the piece depends on the input.
 */
export function findWrongPiece(failure: Failure, variations: readonly Failure[][]): WrongPiece {
  const piece = wrongPieceOf(failure);
  const lists = variations.map((failures) => failures.map(wrongPieceOf));
  const ifConstant = (side: 'added' | 'missing'): string | undefined =>
    lists.every((pieces) => new Set(pieces.map((one) => one[side])).size <= 1) ? piece[side] : undefined;
  const kept = PROBED_KINDS.filter((kind) => isKept(kind, [failure, ...variations.flat()]));
  return { added: ifConstant('added'), missing: ifConstant('missing'), kept };
}

function isKept(kind: RegExp, failures: readonly Failure[]): boolean {
  const counts = failures.flatMap((failure) => countCharacters(failure) ?? []);
  const wasSeen = counts.some(({ expected }) => [...expected.keys()].some((character) => kind.test(character)));
  return wasSeen && counts.every(({ expected, actual }) => !kind.test(surplus(expected, actual)));
}

/** Whether an answer is wrong by this piece, and by nothing else. */
export function hasWrongPiece(failure: Failure, piece: WrongPiece): boolean {
  const { added, missing, kept = [] } = piece;
  const counts = countCharacters(failure);
  if (!counts) return added === undefined && missing === undefined;
  const { expected, actual } = counts;
  // Only the input's own characters count, since those of an escape such as \u000b go with what it stands for.
  const parts = partsOf(failure.testCase);
  const dropped = [...surplus(expected, actual)].filter((one) => parts.some(({ bytes }) => bytes.includes(one)));
  if (kept.some((kind) => kind.test(dropped.join('')))) return false;
  // Only a user's comparator knows which other differences count, so there the piece need only be present.
  if (!isCompareMode(failure.expected.compare)) return includesWrongPiece(failure, piece);
  return differsOnlyBy(added, actual, expected) && differsOnlyBy(missing, expected, actual);
}

/** Whether an answer is wrong by this piece, and perhaps by more. */
export function includesWrongPiece(failure: Failure, piece: WrongPiece): boolean {
  const whole = wrongPieceOf(failure);
  const includes = (all = '', part = ''): boolean => [...part].every((character) => all.includes(character));
  return includes(whole.added, piece.added) && includes(whole.missing, piece.missing);
}

function wrongPieceOf(failure: Failure): WrongPiece {
  const counts = countCharacters(failure);
  if (!counts) return { added: undefined, missing: undefined };
  return { added: surplus(counts.actual, counts.expected), missing: surplus(counts.expected, counts.actual) };
}

/** A character of the piece may be cancelled out by one that the other answer has elsewhere, but it must be there. */
function differsOnlyBy(piece: string | undefined, one: Counts, other: Counts): boolean {
  if (piece === undefined) return true;
  const isPresent = [...piece].every((character) => one.has(character));
  return isPresent && [...surplus(one, other)].every((character) => piece.includes(character));
}

/** The characters that one answer has more of than the other, sorted. Counting needs no alignment, as a diff does. */
function surplus(one: Counts, other: Counts): string {
  const characters = [...one].filter(([character, count]) => count > (other.get(character) ?? 0));
  return characters
    .map(([character]) => character)
    .sort()
    .join('');
}

/** Undefined unless it is a wrong answer. */
function countCharacters({ answer, expected }: Failure): { expected: Counts; actual: Counts } | undefined {
  const { expectation, compare } = expected;
  if (answer.kind !== 'ok' || expectation.kind !== 'output') return undefined;
  const count = (bytes: Buffer): Counts => {
    const counts: Counts = new Map();
    for (const character of normalize(bytes.toString(), compare))
      counts.set(character, (counts.get(character) ?? 0) + 1);
    // Any fault that cuts a text may cut a character in half.
    counts.delete('\ufffd');
    return counts;
  };
  return { expected: count(expectation.bytes), actual: count(answer.bytes) };
}

/** Takes out the differences that the way to compare ignores. */
function normalize(text: string, compare: string): string {
  if (compare === 'bytes') return text;
  if (!isCompareMode(compare)) return text.replace(/[ \t\r\n]/g, '');
  if (compare === 'text-any-eol') return text.replace(/[\r\n]/g, '');
  if (compare !== 'json' && compare !== 'json-sequence') return text.replaceAll('\n', '');
  const respell = (scalar: string): string => {
    try {
      return String(JSON.parse(scalar));
    } catch {
      return scalar;
    }
  };
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|\s+/g, (token) => respell(token.trim()));
}
