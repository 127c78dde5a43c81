// Valibot schemas for YAML in which every scalar is text. Each also carries the JSON Schema that tells an editor the
// same thing. `v.pipe` keeps the JSON Schema of its first schema.
import * as v from 'valibot';
import { ConformError, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { invalid, invalidSetting, isEmpty, mustBe } from './issues.js';

export type Schema<Output> = v.GenericSchema<unknown, Output>;
type JsonSchema = Record<string, unknown>;

/** An editor's YAML reader takes `1.10` for a number and `true` for a boolean. */
const SCALAR = { type: ['string', 'number', 'boolean'] };
const RESERVED_NAMES = ['__proto__', 'constructor', 'prototype'];

export function jsonSchemaOf(schema: object): JsonSchema {
  if ('jsonSchema' in schema) return schema.jsonSchema as JsonSchema;
  throw new Error('This schema has no JSON Schema. Build it from the functions in schemas.ts.');
}

export function withJsonSchema<Output>(schema: Schema<Output>, jsonSchema: JsonSchema): Schema<Output> {
  return Object.assign(schema, { jsonSchema });
}

/** One of two forms. The form is chosen before it is checked, so that the errors are about the form that was meant. */
export function either<First, Second>(
  isFirst: (input: unknown) => boolean,
  first: Schema<First>,
  second: Schema<Second>,
): Schema<First | Second> {
  const schema = v.lazy((input): Schema<First | Second> => (isFirst(input) ? first : second));
  return withJsonSchema(schema, { anyOf: [first, second].map(jsonSchemaOf) });
}

export function arrayOf<Output>(item: Schema<Output>, what: string, example: string): Schema<Output[]> {
  return withJsonSchema(v.array(item, mustBe(what, example)), { type: 'array', items: jsonSchemaOf(item) });
}

/** A list. A single item stands for a list of one, and no value at all for the empty list. */
export function listOf<Output>(item: Schema<Output>): Schema<Output[]> {
  const items = jsonSchemaOf(item);
  const toList = (input: unknown): unknown[] => {
    if (Array.isArray(input)) return input;
    return isBlank(input) ? [] : [input];
  };
  const anything = withJsonSchema(v.unknown(), { anyOf: [{ type: ['array', 'null'], items }, items] });
  return v.pipe(anything, v.transform(toList), v.array(item));
}

export function nonEmptyListOf<Output>(item: Schema<Output>, example: string): Schema<Output[]> {
  return v.pipe(listOf(item), v.nonEmpty(isEmpty(example)));
}

/** A map of any names. No value at all stands for the empty map. */
export function mapping(example: string): Schema<Record<string, unknown>> {
  return v.pipe(
    v.unknown(),
    v.transform((input): unknown => (isBlank(input) ? {} : input)),
    v.custom<Record<string, unknown>>(isMapping, mustBe('a mapping of names to values', example)),
  );
}

/** Values under names that the user chooses, in the order written. */
export function named<Output>(value: Schema<Output>, example: string): Schema<Record<string, Output>> {
  return v.pipe(
    withJsonSchema(mapping(example), { type: ['object', 'null'], additionalProperties: jsonSchemaOf(value) }),
    v.check(
      (input) => !RESERVED_NAMES.some((name) => Object.hasOwn(input, name)),
      invalidSetting('holds a name that JavaScript reserves', 'Rename it.'),
    ),
    v.record(v.string(), value),
  );
}

/** Text that may be empty. */
export function anyText(example: string): Schema<string> {
  const message = mustBe('text', example);
  return v.pipe(withJsonSchema(v.string(message), SCALAR), v.excludes('\0', message));
}

export function text(example: string): Schema<string> {
  return v.pipe(anyText(example), v.nonEmpty(isEmpty(example)));
}

export function wholeNumber(min: number, max: number, example: string): Schema<number> {
  const message = mustBe(`a whole number from ${min} to ${max}`, example);
  const isInRange = (digits: string): boolean => /^\d+$/.test(digits) && Number(digits) >= min && Number(digits) <= max;
  const digits = withJsonSchema(v.string(message), { type: 'integer', minimum: min, maximum: max });
  return v.pipe(digits, v.check(isInRange, message), v.transform(Number));
}

export function trueOrFalse(example: string): Schema<boolean> {
  const message = mustBe('true or false', example);
  return v.pipe(
    withJsonSchema(v.string(message), { type: 'boolean' }),
    v.regex(/^(true|false)$/i, message),
    v.transform((word) => word.toLowerCase() === 'true'),
  );
}

export function oneOf<const Name extends string>(names: readonly Name[], noun: string): Schema<Name> {
  const schema = v.picklist(names, ({ input }) => {
    const typed = typeof input === 'string' ? input : '';
    return invalid(`unknown ${noun} ${quote(typed)}`, suggest(typed, names, `${noun}s`));
  });
  return withJsonSchema(schema, { enum: names });
}

/** Passes a valid value through a function. A `ConformError` that it throws is reported at this setting's line. */
export function parsed<Input, Output>(schema: Schema<Input>, parse: (value: Input) => Output): Schema<Output> {
  return v.pipe(
    schema,
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return parse(dataset.value);
      } catch (error) {
        if (!(error instanceof ConformError)) throw error;
        for (const { cause, fix } of error.diagnostics) addIssue({ message: invalid(cause, fix) });
        return NEVER;
      }
    }),
  );
}

export function isText(input: unknown): input is string {
  return typeof input === 'string';
}

export function isMapping(input: unknown): input is Record<string, unknown> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

export function isListOfLists(input: unknown): boolean {
  return Array.isArray(input) && input.some(Array.isArray);
}

export function isBlank(input: unknown): boolean {
  return input === '' || input === null;
}
