// Schemas for YAML whose scalars are all text. A message holds the cause, a line feed, and the fix. Each also carries
// the JSON Schema that tells an editor the same; `v.pipe` keeps that of its first schema.
import * as v from 'valibot';
import { ConformError, type Diagnostic, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';

type Schema<Output> = v.GenericSchema<unknown, Output>;
type JsonSchema = Record<string, unknown>;

/** An editor's YAML reader takes `1.10` and `true` for more than text. */
const SCALAR = { type: ['string', 'number', 'boolean'] };

export function jsonSchemaOf(schema: object): JsonSchema {
  if ('jsonSchema' in schema) return schema.jsonSchema as JsonSchema;
  throw new Error('A setting was not made from the parts in schema-parts.ts.');
}

export function withJsonSchema<Made extends object>(schema: Made, jsonSchema: JsonSchema): Made {
  return Object.assign(schema, { jsonSchema });
}

/** A setting that may be left out, with the description that an editor shows. */
export function optional<Output>(
  schema: Schema<Output>,
  description: string,
): v.OptionalSchema<Schema<Output>, undefined> {
  return withJsonSchema(v.optional(schema), { description, ...jsonSchemaOf(schema) });
}

/** One of two forms. Choosing before checking gives the errors of the form that was meant. */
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

export function explainIssue(issue: v.BaseIssue<unknown>, path: readonly unknown[]): Diagnostic {
  const setting = path.findLast((key) => typeof key === 'string');
  const end = issue.message.lastIndexOf('\n');
  const cause = issue.message.slice(0, end).replace(/^it /, () => `${setting ? quote(setting) : 'the file'} `);
  return { cause, fix: issue.message.slice(end + 1) };
}

export function mustBe(what: string, example: string): string {
  return `it must be ${what}\nFor example: ${example}`;
}

/** Named settings. An unknown one is an error that gives the nearest. */
export function settings<Entries extends v.ObjectEntries>(
  entries: Entries,
  example: string,
): Schema<v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  const names = Object.keys(entries);
  const schema = v.lazy((input) => {
    const unknown = Object.keys(isMapping(input) ? input : {}).filter((name) => !names.includes(name));
    const refusals = unknown.map((name) => [
      name,
      v.never(`unknown setting ${quote(name)}\n${suggest(name, names, 'settings')}`),
    ]);
    const all: Entries = { ...entries, ...Object.fromEntries(refusals) };
    return v.pipe(mapping(example), v.object(all, `it is missing\nFor example: ${example}`));
  });
  return withJsonSchema(schema, {
    type: 'object',
    properties: Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, jsonSchemaOf(entry)])),
    required: names.filter((name) => entries[name]?.type !== 'optional'),
    additionalProperties: false,
  });
}

/** Values under names of the user's choosing, in the order written. */
export function named<Output>(value: Schema<Output>, example: string): Schema<Record<string, Output>> {
  const isReserved = (name: string): boolean => ['__proto__', 'constructor', 'prototype'].includes(name);
  return v.pipe(
    withJsonSchema(mapping(example), { type: ['object', 'null'], additionalProperties: jsonSchemaOf(value) }),
    v.check((input) => !Object.keys(input).some(isReserved), 'it holds a name that JavaScript reserves\nRename it.'),
    v.record(v.string(), value),
  );
}

/** A list. One item may stand for it, and nothing at all is the empty list. */
export function listOf<Output>(item: Schema<Output>): Schema<Output[]> {
  const items = jsonSchemaOf(item);
  return v.pipe(
    withJsonSchema(v.unknown(), { anyOf: [{ type: ['array', 'null'], items }, items] }),
    v.transform((input) => (Array.isArray(input) ? input : input === '' || input === null ? [] : [input])),
    v.array(item),
  );
}

export function anyText(example: string): Schema<string> {
  const message = mustBe('text', example);
  return v.pipe(withJsonSchema(v.string(message), SCALAR), v.excludes('\0', message));
}

export function text(example: string): Schema<string> {
  return v.pipe(anyText(example), v.nonEmpty(`it is empty\nFor example: ${example}`));
}

export function wholeNumber(least: number, most: number, example: string): Schema<number> {
  const message = mustBe(`a whole number from ${least} to ${most}`, example);
  const isInRange = (digits: string): boolean => /^\d+$/.test(digits) && +digits >= least && +digits <= most;
  const digits = withJsonSchema(v.string(message), { type: 'integer', minimum: least, maximum: most });
  return v.pipe(digits, v.check(isInRange, message), v.transform(Number));
}

export function flag(example: string): Schema<boolean> {
  const message = mustBe('true or false', example);
  return v.pipe(
    withJsonSchema(v.string(message), { type: 'boolean' }),
    v.regex(/^(true|false)$/i, message),
    v.transform((word) => /^t/i.test(word)),
  );
}

export function oneOf<const Name extends string>(names: readonly Name[], noun: string): Schema<Name> {
  const schema = v.picklist(names, ({ input }) => {
    const typed = typeof input === 'string' ? input : '';
    return `unknown ${noun} ${quote(typed)}\n${suggest(typed, names, `${noun}s`)}`;
  });
  return withJsonSchema(schema, { enum: names });
}

/** Text that a function reads further. Its errors are told with the others, at this setting's line. */
export function parsedText<Output>(parse: (value: string) => Output, example: string): Schema<Output> {
  return v.pipe(
    text(example),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return parse(dataset.value);
      } catch (error) {
        if (!(error instanceof ConformError)) throw error;
        for (const { cause, fix } of error.diagnostics) addIssue({ message: `${cause}\n${fix}` });
        return NEVER;
      }
    }),
  );
}

function mapping(example: string): Schema<Record<string, unknown>> {
  return v.pipe(
    v.unknown(),
    v.transform((input): unknown => (input === '' || input === null ? {} : input)),
    v.custom<Record<string, unknown>>(isMapping, mustBe('a mapping of names to values', example)),
  );
}

function isMapping(input: unknown): input is Record<string, unknown> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}
