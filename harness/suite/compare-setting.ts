import { isUtf8 } from 'node:buffer';
import { resolve } from 'node:path';
import { withoutFinalLineFeeds } from '../support/bytes.js';
import { ConformError, type Diagnostic, quote, reasonOf } from '../support/errors.js';
import { outlineJson } from '../support/json-outline.js';
import { suggest } from '../support/nearest.js';
import { statOf } from '../support/paths.js';
import { COMPARE_MODES, type Expectation, type ExpectedOutput, isCompareMode } from './case.js';

/** A compare mode as it is, or the absolute path of a comparator module. */
export function resolveCompare(compare: string, folder: string): string {
  if (isCompareMode(compare)) return compare;
  if (!/[./\\]/.test(compare)) {
    const fix = `${suggest(compare, COMPARE_MODES, 'modes')} The path of a JS module works too.`;
    throw new ConformError({ cause: `unknown compare mode ${quote(compare)}`, fix });
  }
  if (statOf(resolve(folder, compare))?.isFile()) return resolve(folder, compare);
  const cause = `the comparator module ${quote(compare)} does not exist`;
  throw new ConformError({ cause, fix: 'Give its path relative to this file.' });
}

export function parsePattern(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch (error) {
    const cause = `${quote(source)} is not a regular expression: ${reasonOf(error).split(': ').at(-1)}`;
    throw new ConformError({ cause, fix: 'Use JavaScript syntax, and escape characters such as ( and [.' });
  }
}

/** The pattern that `compare regex` searches for. The line feed that ends a file is no part of it. */
export function outputPattern({ bytes, file }: ExpectedOutput): RegExp {
  return parsePattern((file === undefined ? bytes : withoutFinalLineFeeds(bytes)).toString());
}

/** Why an expected output, or an alternative to it, cannot be used with its compare mode, if it cannot. */
export function validateExpectation(expectation: Expectation, compare: string): Diagnostic | undefined {
  if (expectation.kind !== 'output' || !(isJsonMode(compare) || compare === 'regex')) return undefined;
  const alternatives = (expectation.alternatives ?? []).map((bytes): ExpectedOutput => ({ kind: 'output', bytes }));
  return [expectation, ...alternatives].map((output) => validateOutput(output, compare)).find(Boolean);
}

export function isJsonMode(compare: string): boolean {
  return compare === 'json' || compare === 'json-sequence';
}

function validateOutput(output: ExpectedOutput, compare: string): Diagnostic | undefined {
  if (output.bytes.length === 0) return undefined;
  if (!isUtf8(output.bytes)) {
    return { cause: `"compare ${compare}" needs an expected output in UTF-8`, fix: 'Correct it, or compare bytes.' };
  }
  if (compare !== 'regex') {
    const outline = outlineJson(output.bytes, compare === 'json-sequence');
    const fix = 'Correct it. In a suite, "escapes off" leaves JSON\'s own backslashes alone.';
    return typeof outline === 'string' ? { cause: `the expected output is not JSON: ${outline}`, fix } : undefined;
  }
  try {
    outputPattern(output);
    return undefined;
  } catch (error) {
    if (!(error instanceof ConformError)) throw error;
    return error.diagnostics[0];
  }
}
