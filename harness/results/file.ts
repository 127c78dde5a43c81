import { join } from 'node:path';
import { getDotPath, safeParse } from 'valibot';
import { ConformError, quote, reasonOf } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import { readTextFile } from '../support/text-file.js';
import { resultsSchema } from './schema.js';
import type { Results } from './types.js';

export const RESULTS_NAME = 'results.json';

const PLACEHOLDER = '"results":0';
/** Near the longest string that Node can hold. */
const MAX_RESULTS_BYTES = 500 * 2 ** 20;

/** One case to a line, in pieces: it is never in memory whole, and it diffs well. */
export function* renderResults({ cases, ...head }: Results): Generator<string> {
  yield `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "cases": [`;
  let separator = '\n';
  // Neighbouring cases often share their record, which is most of their text.
  let shared = { outcomes: {}, text: '' };
  for (const result of cases) {
    if (shared.outcomes !== result.results) shared = { outcomes: result.results, text: JSON.stringify(result.results) };
    // Within a string every quote is escaped, so only the field itself can match.
    const text = JSON.stringify({ ...result, results: 0 });
    const value = text.indexOf(PLACEHOLDER) + PLACEHOLDER.length - 1;
    yield separator + text.slice(0, value) + shared.text + text.slice(value + 1);
    separator = ',\n';
  }
  yield '\n  ]\n}\n';
}

/** Reads a results.json, or the one in a folder. */
export function readResults(path: string): Results {
  const file = statOf(path)?.isDirectory() ? join(path, RESULTS_NAME) : path;
  const refuse = (cause: string, fix = 'Give the results.json that a run wrote.'): never => {
    throw new ConformError({ file, cause, fix });
  };
  const { text } = readTextFile(file, MAX_RESULTS_BYTES);
  let value: { version?: unknown } | null = null;
  try {
    value = JSON.parse(text);
  } catch (error) {
    refuse(`this is not JSON: ${reasonOf(error)}`);
  }
  if (typeof value?.version === 'number' && value.version > 1) {
    refuse(
      `these results have format version ${value.version}`,
      'Upgrade terrace-conform; this release reads version 1.',
    );
  }
  const [issue] = safeParse(resultsSchema, value, { abortEarly: true }).issues ?? [];
  if (issue) refuse(`these are not results: at ${getDotPath(issue) ?? 'the top'}, ${issue.message}`);
  const results = value as Results;
  const names = new Set(results.implementations.map(({ name }) => name));
  const ids = new Set<string>();
  for (const { id, results: outcomes } of results.cases) {
    if (ids.size === ids.add(id).size) refuse(`the case ${quote(id)} is there twice`);
    const stranger = Object.keys(outcomes).find((name) => !names.has(name));
    if (stranger !== undefined) refuse(`${quote(stranger)} has results, but is not among the implementations`);
  }
  return results;
}
