// --failed must not pass because it could not find a case that failed.
import { resolve } from 'node:path';
import type { LastFailures } from '../results/last-failures.js';
import { ConformError, type Diagnostic, quote } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import { ownCommandLine } from '../support/shell-quote.js';
import { explainFirstFew } from '../support/summarise.js';
import type { LoadedCases } from './load-cases.js';
import type { PlanOptions } from './options.js';

/** The tags to select by: those given now, and the last run's version for each set that they leave open. */
export function withLastVersions({ tags = [], lastFailures }: PlanOptions, sets: readonly string[][]): string[] {
  const openSets = sets.filter((set) => !set.some((tag) => tags.includes(tag)));
  return [...tags, ...(lastFailures?.tags ?? []).filter((tag) => openSets.flat().includes(tag))];
}

/** A failed case that was renamed or removed gets a warning. One whose suite was not loaded this time is an error. */
export function checkLastFailures(last: LastFailures, loaded: LoadedCases, { suites = [] }: PlanOptions): Diagnostic[] {
  const ids = new Set(loaded.cases.map(({ id }) => id));
  const missing = [...last.cases].filter(([id]) => !ids.has(id));
  const isUnloaded = (file: string): boolean => !loaded.inputFiles.has(resolve(file)) && statOf(file) !== undefined;
  // A path on the command line asks for only a part of the failures.
  const [id] = (suites.length === 0 && missing.find(([, file]) => isUnloaded(file))) || [];
  if (id !== undefined) {
    const command = ownCommandLine([...last.command, '--failed'], process.platform === 'win32');
    const fix = `Give the same config and suites as then, as in: ${command}`;
    throw new ConformError({
      cause: `${quote(id)} failed in the last run, but its suite is not part of this one`,
      fix,
    });
  }
  return explainFirstFew(
    missing.filter(([, file]) => !isUnloaded(file)),
    ([gone]) => ({
      cause: `${quote(gone)} failed in the last run, but there is no such case now`,
      fix: 'If it was renamed, run without --failed.',
    }),
  );
}
