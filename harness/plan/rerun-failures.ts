// --failed must not pass because it could not find a case that failed.

import { resolve } from 'node:path';
import type { LastFailures } from '../results/last-failures.js';
import type { CaseResult } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { excerpt } from '../suite/excerpt.js';
import { isNamedByPosition } from '../suite/ids.js';
import { ConformError, type Diagnostic, quote } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import { ownCommandLine } from '../support/shell-quote.js';
import { explainFirstFew } from '../support/summarise.js';
import { plural } from '../support/words.js';
import type { LoadedCases } from './load-cases.js';
import type { PlanOptions } from './options.js';

/** The tags to select by: those given now, and the last run's version for each set that they leave open. */
export function withLastVersions({ tags = [], lastFailures }: PlanOptions, sets: readonly string[][]): string[] {
  const openSets = sets.filter((set) => !set.some((tag) => tags.includes(tag)));
  return [...tags, ...(lastFailures?.tags ?? []).filter((tag) => openSets.flat().includes(tag))];
}

/** Those of the selected cases that failed last time, and warnings of the failures that will not be asked again. */
export function narrowToFailures(
  cases: readonly Case[],
  last: LastFailures,
  loaded: LoadedCases,
  { suites = [] }: PlanOptions,
): { cases: Case[]; warnings: Diagnostic[] } {
  const byId = new Map(loaded.cases.map((testCase) => [testCase.id, testCase]));
  const missing = [...last.cases.values()].filter(({ id }) => !byId.has(id));
  const isUnloaded = ({ file }: CaseResult): boolean =>
    !loaded.inputFiles.has(resolve(file)) && statOf(file) !== undefined;
  // A path on the command line asks for only a part of the failures.
  const unloaded = suites.length === 0 ? missing.find(isUnloaded) : undefined;
  if (unloaded) throw notLoaded(unloaded.id, last);

  // If an id that is only a position has passed to another case, the one that failed may be any of its neighbours.
  const hasMoved = (testCase: Case): boolean => {
    const given = last.cases.get(testCase.id)?.given;
    return (
      given !== undefined && isNamedByPosition(testCase, loaded.namesakes) && given.input !== excerpt(testCase.input)
    );
  };
  const shiftedFiles = new Set(loaded.cases.filter(hasMoved).map(({ file }) => file));
  const failed = cases.filter(({ id, file }) => last.cases.has(id) || shiftedFiles.has(file));

  const brokenFiles = new Set(loaded.brokenSuites.map(({ file }) => file));
  const gone = missing.filter((result) => !isUnloaded(result) && !brokenFiles.has(resolve(result.file)));
  const warnings = explainFirstFew(gone, ({ id }) => ({
    cause: `${quote(id)} failed in the last run, but there is no such case now`,
    fix: 'If it was renamed, run without --failed.',
  }));
  const unselected = last.cases.size - gone.length - failed.filter(({ id }) => last.cases.has(id)).length;
  if (unselected > 0) {
    const cause = `the filters leave out ${plural(unselected, 'case')} that failed in the last run`;
    warnings.push({ cause, fix: 'The next --failed will know only of this run, so run without it before you finish.' });
  }
  return { cases: failed, warnings };
}

function notLoaded(id: string, { command }: LastFailures): ConformError {
  const commandLine = ownCommandLine([...command, '--failed'], process.platform === 'win32');
  const fix = `Give the same config and suites as then, as in: ${commandLine}`;
  return new ConformError({ cause: `${quote(id)} failed in the last run, but its suite is not part of this one`, fix });
}
