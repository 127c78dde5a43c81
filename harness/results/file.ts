import { basename, dirname, join } from 'node:path';
import { ConformError, quote, reasonOf } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import { readTextFile } from '../support/text-file.js';
import { migrateResults } from './migrate.js';
import { findMistake } from './schema.js';
import type { Results } from './types.js';

export const RESULTS_NAME = 'results.json';

/** Where results.json waits while a later run has not replaced it. Only --failed reads it. */
export const WITHDRAWN_NAME = '.withdrawn-results.json';

/** Near the longest string that Node can hold. */
const MAX_RESULTS_BYTES = 500 * 2 ** 20;

/** Writes one case on each line, so that the file diffs well. It yields pieces, so the text is never in memory whole. */
export function* renderResults({ cases, ...rest }: Results): Generator<string> {
  yield '{\n';
  for (const [name, value] of Object.entries(rest)) {
    if (value === undefined) continue;
    yield `  ${JSON.stringify(name)}: ${JSON.stringify(value, null, 2).replaceAll('\n', '\n  ')},\n`;
  }
  yield '  "cases": [';
  for (const [index, result] of cases.entries()) yield `${index === 0 ? '' : ','}\n${JSON.stringify(result)}`;
  yield '\n  ]\n}\n';
}

/** Reads a results.json, or the one in a folder. */
export function readResults(path: string): Results {
  const file = resultsFile(path);
  const refuse = (cause: string, fix = 'Give the results.json that a run wrote.'): never => {
    throw new ConformError({ file, cause, fix });
  };
  if (isWithdrawn(file)) {
    const fix = `Run it again, to its end. The results from before it are in ${WITHDRAWN_NAME}, in the same folder.`;
    refuse('the last run here left no results: it ended in an error, was killed, or is still going', fix);
  }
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
  const mistake = findMistake(value);
  if (mistake) refuse(`these are not results: ${mistake}`);
  const results = value as Results;
  const names = new Set(results.implementations.map(({ name }) => name));
  const ids = new Set<string>();
  for (const { id, results: outcomes } of results.cases) {
    if (ids.has(id)) refuse(`the case ${quote(id)} is there twice`);
    ids.add(id);
    const unknownName = Object.keys(outcomes).find((name) => !names.has(name));
    if (unknownName !== undefined) refuse(`${quote(unknownName)} has results, but is not among the implementations`);
  }
  migrateResults(results);
  return results;
}

/** A folder stands for the results.json in it. */
export function resultsFile(path: string): string {
  return statOf(path)?.isDirectory() ? join(path, RESULTS_NAME) : path;
}

/** The file of the last run that left results in this folder, withdrawn or not. */
export function lastResultsFile(out: string): string {
  const file = join(out, RESULTS_NAME);
  return isWithdrawn(file) ? join(out, WITHDRAWN_NAME) : file;
}

function isWithdrawn(file: string): boolean {
  const isMissing = basename(file) === RESULTS_NAME && !statOf(file)?.size;
  return isMissing && statOf(join(dirname(file), WITHDRAWN_NAME)) !== undefined;
}
