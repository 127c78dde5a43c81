import { createScanner } from 'jsonc-parser';
import type { FunctionCall } from '../../config/implementation.js';
import { canonicalNumber } from '../../support/json-number.js';
import { type Answer, isFault } from '../answer.js';

/** A double holds every number that has fewer digits than this, and a short exponent. */
const MAY_BE_ROUNDED = /[\d.]{16}|\d[eE][+-]?\d{3}/;
const JSON_NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const MAX_SHOWN_DIGITS = 40;

/** A wrong answer may not be the library's fault, if a number in its arguments was rounded before it saw it. */
export function withRoundingRemark(answer: Answer, input: Buffer, call: FunctionCall): Answer {
  const spelling = roundedArgument(input, call);
  if (spelling === undefined) return answer;
  const shown = spelling.length > MAX_SHOWN_DIGITS ? `${spelling.slice(0, MAX_SHOWN_DIGITS)}...` : spelling;
  const remark = `The library may not be at fault: the argument ${shown} was rounded to ${Number(spelling)} before the call`;
  return isFault(answer) ? { ...answer, message: `${answer.message}. ${remark}` } : { ...answer, remark };
}

/** The first number among the arguments that the function's language cannot hold. */
export function roundedArgument(input: Buffer, { language, arguments: names = [] }: FunctionCall): string | undefined {
  const text = input.toString();
  if (!MAY_BE_ROUNDED.test(text)) return undefined;
  // A scanner and not a parser, since an input may be nested very deeply.
  const scanner = createScanner(text, true);
  let depth = 0;
  let member = '';
  let previous = '';
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    if (token === ':' && depth === 1) member = previous;
    previous = scanner.getTokenValue();
    const isExactInPython = language === 'python' && /^-?\d+$/.test(token);
    if (JSON_NUMBER.test(token) && names.includes(member) && !isExactInPython && isRounded(token)) return token;
  }
  return undefined;
}

function isRounded(spelling: string): boolean {
  const number = Number(spelling);
  return !Number.isFinite(number) || canonicalNumber(String(number)) !== canonicalNumber(spelling);
}
