// Schemas for the settings of a source. Every `${...}` in a source is either filled in or an error.
import * as v from 'valibot';
import { isBlank, named, parsed, type Schema, text, withJsonSchema } from '../settings/schemas.js';
import { ConformError, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import {
  type Condition,
  fieldsOf,
  parseCondition,
  parseTemplate,
  plainTextOf,
  type Shape,
  showField,
  soleField,
  type Template,
} from './template.js';

/** The fields that a setting may use. A data file's fields are known only once it has been read. */
export type FieldNames = readonly string[] | 'any';

export function template(example: string, fields: FieldNames): Schema<Template> {
  return parsed(text(example), (written) => checkFields(parseTemplate(written), fields));
}

/** Text in which no field is filled in. */
export function plainText(example: string): Schema<string> {
  return parsed(text(example), withoutFields);
}

export function condition(example: string, fields: FieldNames): Schema<Condition> {
  return parsed(text(example), (written) => checkCondition(parseCondition(written), fields));
}

export const shape: Schema<Shape> = withJsonSchema(
  v.lazy((input): Schema<Shape> => {
    if (Array.isArray(input)) return v.array(shape);
    if (isBlank(input)) return parsed(v.unknown(), () => parseTemplate(''));
    if (typeof input !== 'object') return template('input: ${text}', 'any');
    return parsed(named(shape, 'input: {text: "${text}"}'), toShapeMap);
  }),
  { type: ['string', 'number', 'boolean', 'object', 'array'] },
);

function toShapeMap(members: Record<string, Shape>): Shape {
  return new Map(Object.entries(members).map(([name, member]) => [withoutFields(name), member]));
}

function withoutFields(written: string): string {
  return plainTextOf(checkFields(parseTemplate(written), []));
}

function checkFields(template: Template, allowed: FieldNames): Template {
  if (allowed === 'any') return template;
  const unknown = fieldsOf(template).find(({ names }) => !allowed.includes(names.join('|')));
  if (!unknown) return template;
  if (allowed.length === 0) {
    const fix = 'Write plain text, with $${ for the characters themselves.';
    throw new ConformError({ cause: `the field ${showField(unknown)} cannot be filled in here`, fix });
  }
  const fix = suggest(unknown.names.join('|'), allowed, 'fields');
  throw new ConformError({ cause: `unknown field ${showField(unknown)}`, fix });
}

/** A condition with no field would always hold, or never, so it is a mistake. */
function checkCondition(condition: Condition, fields: FieldNames): Condition {
  const { written, subject, comparison } = condition;
  checkFields(subject, fields);
  const mustBeOneField = fields === 'any' && !comparison;
  if (mustBeOneField ? soleField(subject) : fieldsOf(subject).length > 0) return condition;
  const examples = fields === 'any' ? '${error} or ${valid} == false' : '${dir}/error or ${name} == *_fail.txt';
  throw new ConformError({ cause: `${quote(written)} is not a condition`, fix: `For example: ${examples}` });
}
