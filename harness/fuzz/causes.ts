// Guesses whether two failures have one cause, from nothing but their inputs and messages.
import type { Case } from '../suite/case.js';
import type { Failure } from './failures.js';
import { partsOf } from './parts.js';
import { ownWordsOf, wordsOf } from './symptoms.js';
import { tokensOf } from './tokens.js';

/** Of the kinds of token in either of two shrunk inputs, the share that both must have. */
const LEAST_LIKENESS = 0.6;

/** Characters that a fault seldom tells apart. */
const CHARACTER_KINDS: [RegExp, string][] = [
  [/^[\0\t\n\r]/, '$&'],
  [/^\d+/, '0'],
  [/^[abc]+$/, 'a'],
  [/^[\v\f\x1c-\x1f\x85\p{Z}]/u, 'space'],
  [/^\p{Cc}/u, 'control'],
  [/^[^\0-\x7f]/u, 'other'],
];

/** Whether a failure is of the same kind as a shrunk one, on an input that holds all of the shrunk input. */
export function explains(shrunk: Failure, failure: Failure): boolean {
  return isSameKind(shrunk, failure) && holds(failure.testCase, shrunk.testCase);
}

/** For two shrunk failures: one explains the other, or they have the same message and much the same tokens. */
export function haveOneCause(one: Failure, other: Failure): boolean {
  if (explains(one, other) || explains(other, one)) return true;
  if (!isSameKind(one, other) || !isSameKind(other, one)) return false;
  const [first, second] = [kindsIn(one.testCase), kindsIn(other.testCase)];
  const shared = [...first].filter((kind) => second.has(kind)).length;
  const likeness = shared / (first.size + second.size - shared);
  const hasMessage = one.kind === 'accepted' || one.kind === 'refused' || one.kind === 'error';
  return likeness >= (hasMessage && ownWordsOf(one).length > 0 ? LEAST_LIKENESS : 1);
}

/** The same implementation goes wrong in the same way, and says all that it said of the model. */
export function isSameKind(model: Failure, failure: Failure): boolean {
  if (model.participant !== failure.participant || model.kind !== failure.kind) return false;
  if (model.outcome.blame !== failure.outcome.blame) return false;
  // Of an input that it wrongly accepts, the message is another's, and two others word it differently.
  if (model.kind === 'accepted' && model.agreeing[0] !== failure.agreeing[0]) return true;
  const words = wordsOf(failure);
  return ownWordsOf(model).every((word) => words.includes(word));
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
  return /^([abc]+|[01])$/.test(shrunk) ? /^[\p{L}\d]/u.test(token) : kindOf(shrunk) === kindOf(token);
}

function linesOf(testCase: Case): string[][] {
  const texts = partsOf(testCase).flatMap(({ bytes }) => bytes.toString().split(/(?<=\n)/));
  return texts.filter(Boolean).map(tokensOf);
}

function kindsIn(testCase: Case): Set<string> {
  return new Set(linesOf(testCase).flat().map(kindOf));
}

function kindOf(token: string): string {
  const [pattern, kind] = CHARACTER_KINDS.find(([candidate]) => candidate.test(token)) ?? [];
  return pattern && kind ? token.replace(pattern, kind) : token;
}
