// A half-written suite file need not stop a run, if it can have no bearing on the selected cases.
import { ID_SEPARATOR } from '../results/tally.js';
import type { Suites } from '../suite/load.js';
import type { BrokenSuite } from '../suite/loading.js';
import { ConformError, type Diagnostic, distinctDiagnostics } from '../support/errors.js';
import { summarise } from '../support/summarise.js';
import { decodeText } from '../support/text-file.js';
import type { NamedPaths } from './named-paths.js';
import type { SuiteOptions } from './options.js';

export function mistakesIn({ brokenSuites }: Suites): Diagnostic[] {
  return summarise(distinctDiagnostics(brokenSuites.flatMap(({ mistakes }) => mistakes)));
}

/** Whether the filters would select no case of any broken file, even with its mistakes mended. */
export function areRuledOut(suites: Suites, paths: NamedPaths | undefined, options: SuiteOptions): boolean {
  // A word that was taken for a path may be a key that only a broken file has.
  if (paths?.hasGuessedPaths) return false;
  const isOutsidePaths = ({ file }: BrokenSuite): boolean => paths !== undefined && !paths.files.has(file);
  return suites.brokenSuites.every((suite) => isOutsidePaths(suite) || lacksNamedCases(suite, suites, options));
}

/** Where two files, or two readings of one, give ids that start alike, the ids of one depend on the cases of the other. */
export function mayChangeIds({ brokenSuites, cases }: Suites): boolean {
  const filesByLabel = new Map(brokenSuites.map(({ label, file }) => [label, file]));
  if (new Set(filesByLabel.values()).size < brokenSuites.length) return true;
  return cases.some(({ suite, file }) => (filesByLabel.get(suite) ?? file) !== file);
}

/** Shows the mistakes with any error of this check, since a tag or a case that it misses may be in a broken file. */
export function blamingBrokenSuites<Result>(suites: Suites, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof ConformError) || suites.brokenSuites.length === 0) throw error;
    throw new ConformError([...mistakesIn(suites), ...error.diagnostics]);
  }
}

function lacksNamedCases(
  { file, label }: BrokenSuite,
  { contents }: Suites,
  { ids, grep = '' }: SuiteOptions,
): boolean {
  if (ids && !ids.some((id) => id.startsWith(label + ID_SEPARATOR))) return true;
  const bytes = contents.get(file);
  const decoded = bytes && decodeText(bytes, file);
  if (!decoded || decoded.errors.length > 0) return false;
  // An id adds only separators and a bracketed number to what is written in the file.
  const pieces = grep.split(/[>()]/).map((piece) => piece.trim());
  return pieces.some((piece) => /\D/.test(piece) && !label.includes(piece) && !decoded.text.includes(piece));
}
