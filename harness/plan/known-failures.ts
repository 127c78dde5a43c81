// Reads the known failures of a run, and relates their entries to its cases.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { exactId, idsMatching } from '../known-failures/match.js';
import { type Entry, type KnownFailures, readKnownFailures } from '../known-failures/read.js';
import type { Case } from '../suite/case.js';
import { ConformError, formatDiagnostic, quote } from '../support/errors.js';
import { explainFirstFew } from '../support/summarise.js';
import type { LoadedCases } from './load-cases.js';
import { findOtherSuites } from './other-suites.js';
import { implementationNames } from './select-implementations.js';
import type { Selection } from './selection.js';

/** A part of an id such as `#3`, which stands in for the name of an item in a list. */
const POSITION = / > #\d+( > | \(|$)/;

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
  return known;
}

/** Warns of the entries that would move to another case if one were added above theirs. */
export function positionWarnings(
  { file, entries }: KnownFailures,
  implementations: readonly { name: string }[],
  loaded: LoadedCases,
): string[] {
  const isPositional = (testCase: Case): boolean => loaded.namesakes.has(testCase) || POSITION.test(testCase.id);
  const ids = new Set(loaded.cases.filter(isPositional).map(({ id }) => id));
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
  const ids = new Set(loaded.cases.map(({ id }) => id));
  const aliases = new Set(loaded.aliases.keys());
  const unmatched: Entry[] = [];
  const wildcards: Entry[] = [];
  for (const entry of [...entries.values()].flat()) {
    if (idsMatching(entry, ids).length > 0) {
      // An update replaces a wildcard by the cases that it knows of, and would lose the others.
      if (isUpdating && exactId(entry) === undefined) wildcards.push(entry);
      continue;
    }
    const aliasOf = new Set(idsMatching(entry, aliases).flatMap((alias) => loaded.aliases.get(alias)?.id ?? []));
    if (aliasOf.size > 0) entry.aliasOf = [...aliasOf];
    else unmatched.push(entry);
  }

  // A config says what the whole suite is. Paths on the command line may name only a part of it.
  if (loaded.addedPaths.length === 0 || unmatched.length + wildcards.length === 0) return;
  const others = findOtherSuites(loaded, dirname(file));
  for (const entry of unmatched) entry.isBeyondRun = others.hasCase(entry) || others.hasRenamedCase(entry);
  for (const entry of wildcards) entry.isBeyondRun = others.hasCase(entry);
}
