// When suites are named on the command line, the known failures may also be about suites that were not named this time.

import { basename, dirname, join, resolve, sep } from 'node:path';
import type { Entry } from '../known-failures/read.js';
import { ID_SEPARATOR } from '../results/tally.js';
import type { Case } from '../suite/case.js';
import { numberRepeatedIds } from '../suite/ids.js';
import { collectErrors } from '../suite/loading.js';
import { readSuite } from '../suite/suite-file.js';
import { NO_BYTES } from '../support/bytes.js';
import type { Diagnostic } from '../support/errors.js';
import { matchFiles, splitGlob } from '../support/globs.js';
import { isInside, withParentFolders } from '../support/paths.js';
import { readTextFile } from '../support/text-file.js';
import { wildcardParts } from '../support/wildcard.js';
import type { LoadedCases } from './load-cases.js';

export interface OtherSuites {
  /** The ids of the cases in the suite files that this run did not load. */
  otherIds: Set<string>;
  /** The ids that this run's cases would have if other paths had been named. */
  renamedIds: Set<string>;
  /** The labels of the other files that do not parse. */
  brokenSuites: string[];
}

/** Looks for `.tce` files, and for any other file that these entries name. */
export function findOtherSuites(
  { addedPaths, inputFiles }: LoadedCases,
  listFile: string,
  entries: readonly Entry[],
): OtherSuites {
  const namedFiles = new Set(entries.map(({ pattern }) => basename(pattern.split(ID_SEPARATOR)[0] ?? '')));
  const files = foldersToSearch(addedPaths, dirname(listFile))
    .flatMap((folder) => matchFiles('**', folder, { dot: true }).files.map((name) => join(folder, name)))
    .filter((file) => file.endsWith('.tce') || namedFiles.has(basename(file)));
  const otherIds = new Set<string>();
  const renamedIds = new Set<string>();
  const brokenSuites: string[] = [];
  for (const file of new Set(files)) {
    const { names, isBroken } = readNames(file);
    for (const label of possibleLabels(file)) {
      for (const name of names) (inputFiles.has(file) ? renamedIds : otherIds).add(label + ID_SEPARATOR + name);
      if (isBroken && !inputFiles.has(file)) brokenSuites.push(label);
    }
  }
  return { otherIds, renamedIds, brokenSuites };
}

/** The current folder, the folders of the named paths, and the folder that the list of known failures belongs to. */
function foldersToSearch(paths: readonly string[], listFolder: string): string[] {
  const here = process.cwd();
  const isBesideList = !isInside(here, listFolder) && isInside(here, dirname(listFolder));
  const folders = new Set([
    here,
    isBesideList ? dirname(listFolder) : listFolder,
    ...paths.map((path) => splitGlob(path, here).base),
  ]);
  return [...folders].filter(
    (folder) =>
      !withParentFolders(folder)
        .slice(1)
        .some((parent) => folders.has(parent)),
  );
}

function readNames(file: string): { names: string[]; isBroken: boolean } {
  const cases: Case[] = [];
  const diagnostics: Diagnostic[] = [];
  const text = collectErrors(diagnostics, () => readTextFile(file).text) ?? '';
  if (!text.includes('describe ')) return { names: [], isBroken: false };
  collectErrors(diagnostics, () => {
    readSuite({ text, file, label: '' }, { cases, diagnostics, readSideFile: () => NO_BYTES });
  });
  numberRepeatedIds(cases);
  return { names: cases.map(({ name }) => name), isBroken: diagnostics.length > 0 };
}

/** The ids in a suite that does not parse are unknown, but for their start. */
export function mayListCaseOf({ pattern }: Entry, label: string): boolean {
  const start = label + ID_SEPARATOR;
  const [prefix = '', afterWildcard] = wildcardParts(pattern);
  return prefix.startsWith(start) || (afterWildcard !== undefined && start.startsWith(prefix));
}

/** An id starts with the file's path from the folder that was named, which may be any folder above it. */
export function possibleLabels(file: string): string[] {
  const segments = resolve(file).split(sep).slice(1);
  const labels = segments.map((_, start) => segments.slice(start).join('/'));
  return [...labels, ...labels.map((label) => `./${label}`)];
}
