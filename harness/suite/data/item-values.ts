// What templates and conditions give for an item of a data file.
import { ConformError } from '../../support/errors.js';
import type { ValueForm } from '../source.js';
import { type Condition, fillTemplate, KEYWORD, type Shape, soleField, type TemplateField } from '../template.js';
import { type Item, lookUp } from './items.js';
import { toJson, toText, type Value } from './value.js';

const ENCODINGS = { hex: /^[0-9a-f]*$/i, base64: /^[\w+/-]*={0,2}$/ };

export function fieldValue({ names }: TemplateField, item: Item): Value | undefined {
  for (const name of names) {
    const value = lookUp(item, name);
    if (value) return value;
  }
  return undefined;
}

/** A map leaves out the members that the item lacks. Undefined when it lacks all, or any part of a list or text. */
export function shapeValue(shape: Shape, item: Item): Value | undefined {
  const { line } = item.value;
  if (Array.isArray(shape)) {
    const items = shape.map((one) => memberValue(one, item));
    return items.every((one) => one !== undefined) ? { kind: 'list', line, names: [], items } : undefined;
  }
  if (shape instanceof Map) {
    const members = [...shape].flatMap(([name, one]) => {
      const value = memberValue(one, item);
      return value ? { name, value } : [];
    });
    if (members.length === 0 && shape.size > 0) return undefined;
    return { kind: 'map', line, names: members.map(({ name }) => name), items: members.map(({ value }) => value) };
  }
  const field = soleField(shape);
  if (field) return fieldValue(field, item);
  const text = fillTemplate(shape, (one) => {
    const value = fieldValue(one, item);
    return value && toText(value);
  });
  return text === undefined ? undefined : { kind: 'string', line, text };
}

/** The items of a list, or else the one value. Of a list of templates, those that the item has. */
export function shapeValues(shape: Shape, item: Item): Value[] {
  if (Array.isArray(shape)) return shape.flatMap((one) => shapeValue(one, item) ?? []);
  const value = shapeValue(shape, item);
  return value?.kind === 'list' ? value.items : value ? [value] : [];
}

export function holds({ subject, comparison }: Condition, item: Item): boolean {
  const value = shapeValue(subject, item);
  if (!comparison) return value !== undefined && !isNothing(value);
  const isEqual =
    value !== undefined && !(comparison.isKeyword && value.kind === 'string') && comparison.matches(toText(value));
  return isEqual !== comparison.negated;
}

export function isNothing(value: Value): boolean {
  return value.kind === 'literal' && (value.text === 'false' || value.text === 'null');
}

/** Undefined for text that holds half of a surrogate pair, which UTF-8 cannot. */
export function toBytes(value: Value, form: ValueForm): Buffer | undefined {
  const text = form === 'json' ? toJson(value) : toText(value);
  if (form === 'text' || form === 'json') return /\p{Cs}/u.test(text) ? undefined : Buffer.from(text);
  const digits = text.replace(form === 'hex' ? /[\s:-]/g : /\s/g, '');
  const isWhole = form === 'hex' ? digits.length % 2 === 0 : digits.replace(/=/g, '').length % 4 !== 1;
  if (isWhole && ENCODINGS[form].test(digits)) return Buffer.from(digits, form);
  throw new ConformError({ line: value.line, cause: `this is not ${form}`, fix: 'Check "input-as" and "output-as".' });
}

/** A config's values are all text, so a constant true, false or null is known by its spelling. */
function memberValue(shape: Shape, item: Item): Value | undefined {
  if (!('written' in shape) || !KEYWORD.test(shape.written)) return shapeValue(shape, item);
  return { kind: 'literal', line: item.value.line, text: shape.written, json: shape.written };
}
