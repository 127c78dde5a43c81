// Guesses whether two failures have one cause, from nothing but their inputs and messages.
import type { Answer } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import type { Failure } from '../comparing/failures.js';
import { ownWordsOf, wordsOf } from '../comparing/symptoms.js';
import { partsOf } from '../inputs/parts.js';
import { tokensOf } from '../inputs/tokens.js';

/** Of the kinds of token in either of two shrunk inputs, the share that both must have. */
const LEAST_LIKENESS = 2 / 3;

/** Characters that a fault seldom tells apart. They are odd: shrinking leaves one only where it matters. */
const ODD_KINDS = Object.entries({
  nul: /^\0/,
  'carriage return': /^\r/,
  space: /^(?! )[\v\f\x85\p{Z}]/u,
  control: /^(?![\t\n])\p{Cc}/u,
  format: /^\p{Cf}/u,
  astral: /^[\u{10000}-\u{10ffff}]/u,
  'not ASCII': /^\P{ASCII}/u,
});

/** Whether a failure is of the same kind as a shrunk one, on an input that holds all of the shrunk input. */
export function explains(shrunk: Failure, failure: Failure): boolean {
  return isSameKind(shrunk, failure) && holds(failure.testCase, shrunk.testCase);
}

/**
 * For two shrunk failures: one explains the other, or they have the same message and either the same odd characters or
 * much the same tokens.
 */
export function haveOneCause(one: Failure, other: Failure): boolean {
  if (explains(one, other) || explains(other, one)) return true;
  if (!isSameKind(one, other) || !isSameKind(other, one)) return false;
  if (oddKindsIn(one) || oddKindsIn(other)) return oddKindsIn(one) === oddKindsIn(other);
  const hasMessage = one.kind !== 'crashed' && messagePairs(one, other).some(([own]) => wordsOf(own).length > 0);
  return likenessOf(one, other) >= (hasMessage ? LEAST_LIKENESS : 1);
}

/** For a shrunk case and a shrunk finding. It asks more than `haveOneCause`, since a known failure lets the run pass. */
export function alreadyShows(failingCase: Failure, failure: Failure): boolean {
  if (explains(failingCase, failure)) return true;
  const isAlike = oddKindsIn(failingCase) === oddKindsIn(failure) && likenessOf(failingCase, failure) >= LEAST_LIKENESS;
  return isAlike && isSameKind(failingCase, failure) && isSameKind(failure, failingCase);
}

/** The names of the kinds of odd character in a failure's input, as one text. */
export function oddKindsIn({ testCase }: Failure): string {
  const kinds = kindsIn(testCase);
  return ODD_KINDS.flatMap(([name]) => (kinds.has(name) ? name : [])).join();
}

/** The same implementation goes wrong in the same way, and all that was said of the model is said again. */
export function isSameKind(model: Failure, failure: Failure): boolean {
  if (model.participant !== failure.participant || model.kind !== failure.kind) return false;
  if (model.outcome.blame !== failure.outcome.blame) return false;
  return messagePairs(model, failure).every(([own, other]) => {
    const words = wordsOf(other);
    return ownWordsOf(own, model.testCase).every((word) => words.includes(word));
  });
}

/** Of an input that is wrongly accepted, the others' refusals tell the cause. One of them is enough. */
function messagePairs(one: Failure, other: Failure): [Answer, Answer][] {
  if (one.kind !== 'accepted') return [[one.answer, other.answer]];
  const pairs = [...one.refusals].flatMap(([participant, refusal]): [Answer, Answer][] => {
    const otherRefusal = other.refusals.get(participant);
    return otherRefusal ? [[refusal, otherRefusal]] : [];
  });
  return pairs.slice(0, 1);
}

/** Each line of the smaller case is within a line of the larger, token by token and in order. */
function holds(larger: Case, smaller: Case): boolean {
  const [lines, sought] = [linesOf(larger), linesOf(smaller)];
  if (sought.length === 0) return lines.length === 0;
  return isWithin(sought, lines, (tokens, line) => isWithin(tokens, line, standsFor));
}

function isWithin<Item>(sought: Item[], items: Item[], matches: (sought: Item, item: Item) => boolean): boolean {
  let found = 0;
  for (const item of items) if (found < sought.length && matches(sought[found] as Item, item)) found++;
  return found === sought.length;
}

/** Shrinking turns a word whose spelling does not matter into a plain one, which so stands for any. */
function standsFor(shrunk: string, token: string): boolean {
  if (token.includes(shrunk)) return true;
  if (token.length < shrunk.length) return false;
  return /^([abc]+|[01])$/.test(shrunk) ? /^[A-Za-z\d]/.test(token) : kindOf(shrunk) === kindOf(token);
}

function likenessOf(one: Failure, other: Failure): number {
  const [first, second] = [kindsIn(one.testCase), kindsIn(other.testCase)];
  const shared = [...first].filter((kind) => second.has(kind)).length;
  return shared / (first.size + second.size - shared);
}

function linesOf(testCase: Case): string[][] {
  const texts = partsOf(testCase).flatMap(({ bytes }) => bytes.toString().split(/(?<=\n)/));
  return texts.filter(Boolean).map(tokensOf);
}

function kindsIn(testCase: Case): Set<string> {
  return new Set(linesOf(testCase).flat().map(kindOf));
}

function kindOf(token: string): string {
  if (/^\d/.test(token)) return 'number';
  if (/^[abc]+$/.test(token)) return 'plain word';
  return ODD_KINDS.find(([, pattern]) => pattern.test(token))?.[0] ?? token;
}
