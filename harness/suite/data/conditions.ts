import { ConformError, quote } from '../../support/errors.js';
import type { Truth } from '../expectation-rules.js';
import type { DataFiles } from '../source.js';
import { type Condition, fieldsOf, KEYWORD, type TextComparison } from '../template.js';
import { memberNamesOf, shapeValue } from './item-fields.js';
import type { Item } from './items.js';
import type { SourceFields } from './source-fields.js';
import { isCollection, toText, type Value } from './value.js';

export function testCondition({ written, subject, comparison }: Condition, item: Item): Truth {
  const value = shapeValue(subject, item);
  if (!comparison) return testPresence(refuseAmbiguous(value, written));
  if (comparison.pattern === '') return compareWithNothing(value, comparison.negated);
  const isMatch = value !== undefined && matches(value, comparison);
  if (isMatch === comparison.negated) return 'no';
  const isNamedExactly = isMatch && !comparison.pattern.includes('*');
  return (isMissing(value) || isEmpty(value)) && !isNamedExactly ? 'by-missing-or-zero' : 'yes';
}

/** Whether `only-if` lets an item be a case. An empty value keeps it, unless that would demand a refusal. */
export function passesOnlyIf({ onlyIf, reject }: DataFiles, { inputNames }: SourceFields, item: Item): boolean {
  if (!onlyIf) return true;
  const isAboutInput = [...memberNamesOf(fieldsOf(onlyIf.subject))].some((name) => inputNames.has(name));
  // An input is there whatever it says, even if that is "no".
  if (isAboutInput && !onlyIf.comparison) return testPresence(shapeValue(onlyIf.subject, item)) !== 'no';
  const truth = testCondition(onlyIf, item);
  if (truth !== 'by-empty-value' || !reject) return truth !== 'no';
  const asksForEmpty = onlyIf.comparison?.negated === false;
  return asksForEmpty || isAboutInput;
}

export function isFalseOrNull(value: Value): boolean {
  return isLiteral(value, 'false') || isLiteral(value, 'null');
}

export function isLiteral(value: Value, json: string): boolean {
  return value.kind === 'literal' && value.json === json;
}

function testPresence(value: Value | undefined): Truth {
  if (value === undefined || isFalseOrNull(value)) return 'no';
  if (isZero(value)) return 'by-missing-or-zero';
  return isEmpty(value) ? 'by-empty-value' : 'yes';
}

/** `== ""` and `!= ""` ask whether there is anything, in whichever way the file says that there is not. */
function compareWithNothing(value: Value | undefined, negated: boolean): Truth {
  if (value?.kind === 'string' && value.text === '') return negated ? 'no' : 'yes';
  if (isMissing(value)) return negated ? 'no' : 'by-empty-value';
  if (negated && value && isZero(value)) return 'by-missing-or-zero';
  if (testPresence(value) !== 'yes') return 'by-empty-value';
  return negated ? 'yes' : 'no';
}

/** Any text counts as true, which is seldom what these words are meant to say. */
function refuseAmbiguous(value: Value | undefined, condition: string): Value | undefined {
  if (value?.kind !== 'string' || !/^(no|off|false)$/i.test(value.text)) return value;
  const cause = `${quote(value.text)} is text here, so it is unclear whether ${condition} holds`;
  throw new ConformError({
    line: value.line,
    cause,
    fix: `Write a bare false, or compare the text: ${condition} == yes.`,
  });
}

function isZero(value: Value): boolean {
  if (value.kind === 'string') return value.text === '0';
  return value.kind === 'literal' && Number(value.json) === 0;
}

function isMissing(value: Value | undefined): boolean {
  return value === undefined || isLiteral(value, 'null');
}

function isEmpty(value: Value | undefined): boolean {
  if (value === undefined || value.kind === 'literal') return false;
  return isCollection(value) ? value.items.length === 0 : value.text === '';
}

/** YAML's `TRUE` and `~` match both their own spelling and JSON's. */
function matches(value: Value, comparison: TextComparison): boolean {
  if (comparison.isKeyword && value.kind === 'string') return false;
  if (comparison.matches(toText(value))) return true;
  const json = value.kind === 'literal' ? (value.json ?? '') : '';
  return KEYWORD.test(json) && comparison.matches(json);
}
