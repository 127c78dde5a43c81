// reports/results.schema.json is generated from this: see test/results/schema.test.ts.
import {
  array,
  boolean,
  type GenericSchema,
  integer,
  literal,
  looseObject,
  minValue,
  number,
  optional,
  picklist,
  pipe,
  record,
  string,
} from 'valibot';
import { DIFF_KINDS, PROBLEM_KINDS, type Results, STATUSES } from './types.js';

const text = string();
const flag = optional(boolean());
const count = pipe(number(), integer(), minValue(0));
const ordinal = pipe(number(), integer(), minValue(1));
const milliseconds = pipe(number(), minValue(0));

const run = looseObject({
  durationMs: milliseconds,
  command: array(text),
  selection: looseObject({ digest: text, cases: count }),
  configured: array(text),
  shard: optional(looseObject({ index: ordinal, total: ordinal })),
  stopped: optional(picklist(['interrupt', 'bail'])),
  warnings: optional(array(text)),
});

const implementation = looseObject({
  name: text,
  version: text,
  durationMs: optional(milliseconds),
  slowest: optional(array(looseObject({ id: text, ms: milliseconds, estimated: flag }))),
  problem: optional(looseObject({ kind: picklist(PROBLEM_KINDS), message: text, output: optional(text) })),
  stale: optional(array(looseObject({ case: text, file: text, line: count }))),
});

const outcome = looseObject({
  status: picklist(STATUSES),
  message: optional(text),
  diff: optional(array(looseObject({ kind: picklist(DIFF_KINDS), text, line: optional(count) }))),
  answerDigest: optional(text),
  stderr: optional(text),
  exitCode: optional(pipe(number(), integer())),
  signal: optional(text),
  reason: optional(text),
  passesAlone: flag,
  unreached: flag,
});

const given = looseObject({
  input: text,
  args: optional(array(text)),
  files: optional(array(looseObject({ path: text, content: text }))),
  reference: optional(text),
});

const caseResult = looseObject({
  id: text,
  key: optional(text),
  file: text,
  line: count,
  corpus: optional(text),
  position: optional(count),
  results: record(text, outcome),
  given: optional(given),
});

/** Properties that it does not know are kept, so that a later release may add some. */
export const resultsSchema = looseObject({
  version: literal(1),
  run: optional(run),
  implementations: array(implementation),
  cases: array(caseResult),
}) satisfies GenericSchema<unknown, Results>;
