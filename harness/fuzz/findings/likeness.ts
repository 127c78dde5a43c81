// Guesses whether two findings are one fault. The guess only shortens the report: it never excuses a finding.

import type { Case } from '../../suite/case.js';
import type { HasFields } from '../causes/cause.js';
import type { Failure } from '../comparing/failures.js';
import { hasMessage, hasSameSymptom } from '../comparing/symptom.js';
import { parseSpans, sliceSpan } from '../inputs/json-spans.js';
import { partsOf, tokenize } from '../inputs/parts.js';

/** Of the types of token in two shrunk inputs, the share that must be in both. */
const MIN_OVERLAP = 2 / 3;
/** With fewer types of token than this and no message to go by, the inputs must have all of them in common. */
const MIN_TYPES_FOR_OVERLAP = 6;

/** Shrinking leaves such a character only where it matters, and a fault seldom tells two of one type apart. */
const ODD_TYPES = Object.entries({
  nul: /^\0/,
  'carriage return': /^\r/,
  space: /^(?! )[\v\f\x85\p{Z}]/u,
  control: /^(?![\t\n])\p{Cc}/u,
  format: /^\p{Cf}/u,
  astral: /^[\u{10000}-\u{10ffff}]/u,
  'not ASCII': /^\P{ASCII}/u,
});

/** Two shrunk failures look alike if they have one symptom, and the same odd characters or much the same tokens. */
export function lookAlike(one: Failure, other: Failure, hasFields: HasFields): boolean {
  if (!hasSameSymptom(one, other) || !hasSameSymptom(other, one)) return false;
  const [first, second] = [tokenTypes(one.testCase, hasFields), tokenTypes(other.testCase, hasFields)];
  const oddTypes = ODD_TYPES.map(([type]) => type).filter((type) => first.has(type) || second.has(type));
  if (oddTypes.length > 0) return oddTypes.every((type) => first.has(type) && second.has(type));

  const inBoth = [...first].filter((type) => second.has(type)).length;
  const inEither = first.size + second.size - inBoth;
  const mayDiffer = hasMessage(one) || inEither >= MIN_TYPES_FOR_OVERLAP;
  return inBoth >= inEither * (mayDiffer ? MIN_OVERLAP : 1);
}

function tokenTypes(testCase: Case, hasFields: HasFields): Set<string> {
  const texts = partsOf(testCase).flatMap(({ path, bytes }) =>
    path === undefined && hasFields(testCase) ? fieldValues(bytes.toString()) : bytes.toString(),
  );
  return new Set(texts.flatMap(tokenize).map(tokenType));
}

/** Every input has the same names and punctuation around its fields, which would make any two look alike. */
function fieldValues(json: string): string[] {
  const [object] = parseSpans(json);
  return object ? object.children.map((field) => sliceSpan(json, field)) : [json];
}

function tokenType(token: string): string {
  if (/^\d/.test(token)) return 'number';
  // Shrinking turns a word whose spelling does not matter into these letters.
  if (/^[abc]+$/.test(token)) return 'plain word';
  const odd = ODD_TYPES.find(([, pattern]) => pattern.test(token));
  return odd ? odd[0] : token;
}
