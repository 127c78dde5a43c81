// Reads the known failures of a run, and relates their entries to its cases.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { entryFinder, exactId, idsByEntry } from '../known-failures/match.js';
import { type Entry, type KnownFailures, readKnownFailures } from '../known-failures/read.js';
import type { Case } from '../suite/case.js';
import { isNamedByPosition } from '../suite/ids.js';
import { ConformError, formatDiagnostic, quote } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import { explainFirstFew } from '../support/summarise.js';
import type { LoadedCases } from './load-cases.js';
import { findOtherSuites, mayListCaseOf, possibleLabels } from './other-suites.js';
import { implementationNames } from './select-implementations.js';
import type { Selection } from './selection.js';

export function loadKnownFailures(run: Pick<Selection, 'config' | 'options' | 'loaded'>): KnownFailures | undefined {
  const { config, options, loaded } = run;
  const isUpdating = options.updating === 'known-failures';
  const file = options.knownFailures === undefined ? config.knownFailures : resolve(options.knownFailures);
  if (file === undefined) {
    if (!isUpdating) return undefined;
    const fix = 'Add "known-failures: known-failures.yaml" to the config, or pass --known-failures FILE.';
    throw new ConformError({ file: config.file, cause: 'no known-failures file is named', fix });
  }
  if (!existsSync(file)) {
    if (isUpdating) return { file, entries: new Map() };
    const fix = 'Correct the path, or make the file with --update-known-failures.';
    throw new ConformError({ file, cause: 'the known-failures file does not exist', fix });
  }
  const known = readKnownFailures(file, implementationNames(config));
  if (loaded.aliases.size > 0 || loaded.addedPaths.length > 0) resolveEntries(known, loaded, isUpdating);
  const unread = unreadLabels(loaded, isUpdating);
  for (const entry of [...known.entries.values()].flat()) {
    if (unread.some((label) => mayListCaseOf(entry, label))) entry.isBeyondRun = true;
  }
  return known;
}

/**
 * The starts of the ids that a mistake has kept from this run. Their entries may not be stale. A suite that lacks its
 * header counts only in an update, which would delete them; any other run should fail over its lost cases.
 */
function unreadLabels({ brokenSuites, leftOut }: LoadedCases, isUpdating: boolean): string[] {
  const headerless = isUpdating ? leftOut.filter(({ reason, warning }) => reason === 'no-header' && warning) : [];
  return [...brokenSuites.map(({ label }) => label), ...headerless.flatMap(({ file }) => possibleLabels(file))];
}

/** Warns of the entries that would move to another case if one were added above theirs. */
export function positionWarnings(
  { file, entries }: KnownFailures,
  implementations: readonly { name: string }[],
  loaded: LoadedCases,
): string[] {
  const ids = new Set(
    loaded.cases.filter((testCase) => isNamedByPosition(testCase, loaded.namesakes)).map(({ id }) => id),
  );
  const positional = implementations
    .flatMap(({ name }) => entries.get(name) ?? [])
    .filter((entry) => ids.has(exactId(entry) ?? ''));
  return explainFirstFew(positional, ({ line, pattern }) => ({
    file,
    line,
    cause: `${quote(pattern)} names its case only by position, so it may come to excuse another`,
    fix: 'Give that case a name of its own. For a data file, set "name".',
  })).map(formatDiagnostic);
}

/** An entry that matches no case by its id may still match one by an alias, or one in a suite that is not loaded. */
function resolveEntries({ file, entries }: KnownFailures, loaded: LoadedCases, isUpdating: boolean): void {
  const all = [...entries.values()].flat();
  const matched = idsByEntry(
    all,
    loaded.cases.map(({ id }) => id),
  );
  const unmatched = all.filter((entry) => !matched.has(entry));
  for (const [entry, aliases] of idsByEntry(unmatched, loaded.aliases.keys())) {
    entry.aliasOf = [...new Set(aliases.flatMap((alias) => loaded.aliases.get(alias)?.id ?? []))];
  }

  // A config says what the whole suite is, but paths on the command line may name only a part of it.
  if (loaded.addedPaths.length === 0) return;
  const unexplained = unmatched.filter(({ aliasOf }) => !aliasOf);
  // An update would lose the other suites' cases that a wildcard covers. And a file that is named by itself gives its
  // ids only its own name, which another file may have too.
  const namesOneFile = loaded.addedPaths.some((path) => statOf(path)?.isFile());
  const mayBeShared = (entry: Entry): boolean => namesOneFile || exactId(entry) === undefined;
  const doubtful = [...unexplained, ...(isUpdating ? [...matched.keys()].filter(mayBeShared) : [])];
  if (doubtful.length === 0) return;
  const { otherIds, renamedIds, brokenSuites } = findOtherSuites(loaded, file, doubtful);
  const beyondRun = [
    ...idsByEntry(doubtful, otherIds).keys(),
    ...idsByEntry(unexplained, renamedIds).keys(),
    ...doubtful.filter((entry) => brokenSuites.some((label) => mayListCaseOf(entry, label))),
  ];
  for (const entry of beyondRun) entry.isBeyondRun = true;
}

export type FindEntry = (testCase: Case) => Entry | undefined;

/** Finds the entry that lists a case for one implementation. */
export function knownEntryFinder({ known }: { known: KnownFailures | undefined }, implementation: string): FindEntry {
  const find = entryFinder(known?.entries.get(implementation) ?? []);
  return ({ id }) => find(id);
}
