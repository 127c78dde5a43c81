// reports/results.schema.json is generated from this: see test/results/schema.test.ts.
import {
  array,
  boolean,
  check,
  type GenericSchema,
  getDotPath,
  integer,
  literal,
  looseObject,
  minValue,
  number,
  optional,
  picklist,
  pipe,
  record,
  safeParse,
  string,
  unknown,
} from 'valibot';
import { STATUSES } from './statuses.js';
import {
  type CaseResult,
  DIFF_KINDS,
  type DiffLine,
  GAP_CODES,
  type Gap,
  type Given,
  type ImplementationResult,
  type Outcome,
  PROBLEM_KINDS,
  type Problem,
  type Results,
  type RunInfo,
  type Shard,
  type SlowCase,
  type StaleEntry,
} from './types.js';

const text = string();
const flag = optional(boolean());
const count = pipe(number(), integer(), minValue(0));
const ordinal = pipe(number(), integer(), minValue(1));
const milliseconds = pipe(number(), minValue(0));

const run = shape<RunInfo>({
  revision: optional(ordinal),
  title: optional(text),
  durationMs: milliseconds,
  command: array(text),
  windows: flag,
  folder: optional(text),
  selection: shape<RunInfo['selection']>({ digest: text, cases: count }),
  configured: array(text),
  shard: optional(shape<Shard>({ index: ordinal, total: ordinal })),
  stopped: optional(picklist(['interrupt', 'bail'])),
  warnings: optional(array(text)),
  gaps: optional(array(shape<Gap>({ code: picklist(GAP_CODES), implementation: text, warning: text }))),
  defaultPreset: optional(text),
  updated: optional(shape<NonNullable<RunInfo['updated']>>({ from: text, cases: array(text) })),
});

const implementation = shape<ImplementationResult>({
  name: text,
  version: text,
  excludedTags: optional(array(text)),
  durationMs: optional(milliseconds),
  slowest: optional(array(shape<SlowCase>({ id: text, ms: milliseconds, estimated: flag }))),
  problem: optional(shape<Problem>({ kind: picklist(PROBLEM_KINDS), message: text, output: optional(text) })),
  stale: optional(array(shape<StaleEntry>({ case: text, file: text, line: count }))),
});

const outcome = shape<Outcome>({
  status: picklist(STATUSES),
  message: optional(text),
  diff: optional(array(shape<DiffLine>({ kind: picklist(DIFF_KINDS), text, line: optional(count) }))),
  answerDigest: optional(text),
  stderr: optional(text),
  command: optional(array(text)),
  blame: optional(picklist(['suite', 'reference'])),
  failedAs: optional(picklist(STATUSES)),
  flaky: flag,
  exitCode: optional(pipe(number(), integer())),
  signal: optional(text),
  reason: optional(text),
  link: optional(text),
  passesAlone: flag,
  unreached: flag,
  onlyReference: flag,
});

// A valibot record would take a list too, which JSON Schema's "object" does not.
const outcomes = pipe(
  unknown(),
  check((input) => !Array.isArray(input), 'Invalid type: Expected Object but received Array'),
  record(text, outcome),
);

const given = shape<Given>({
  input: text,
  json: optional(text),
  args: optional(array(text)),
  files: optional(array(shape<NonNullable<Given['files']>[number]>({ path: text, content: text }))),
  reference: optional(text),
});

const caseResult = shape<CaseResult>({
  id: text,
  name: optional(text),
  key: optional(text),
  file: text,
  line: count,
  corpus: optional(text),
  suite: optional(text),
  tags: optional(array(text)),
  position: optional(count),
  results: outcomes,
  given: optional(given),
});

/** Properties that it does not know are kept, so that a later release may add some. */
export const resultsSchema = shape<Results>({
  version: literal(1),
  run: optional(run),
  implementations: array(implementation),
  cases: array(caseResult),
});

/** Where a value first breaks the schema. Parsing copies what it checks, so the cases are checked one at a time. */
export function findMistake(value: unknown): string | undefined {
  const cases = (value as { cases?: unknown } | null)?.cases;
  if (!Array.isArray(cases)) return mistakeIn(resultsSchema, value);
  let mistake = mistakeIn(resultsSchema, { ...(value as object), cases: [] });
  for (const [index, result] of cases.entries()) mistake ??= mistakeIn(caseResult, result, `cases.${index}`);
  return mistake;
}

function mistakeIn(schema: GenericSchema, value: unknown, start?: string): string | undefined {
  const [issue] = safeParse(schema, value, { abortEarly: true }).issues ?? [];
  return issue && `at ${[start, getDotPath(issue)].filter(Boolean).join('.') || 'the top'}, ${issue.message}`;
}

/** The compiler demands a schema of the right type for every field, even an optional one, and for no other. */
function shape<Type>(
  fields: { [Key in keyof Type]-?: GenericSchema<unknown, Type[Key]> },
): GenericSchema<unknown, Type> {
  return looseObject(fields) as GenericSchema as GenericSchema<unknown, Type>;
}
