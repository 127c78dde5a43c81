import { dirname, join, resolve } from 'node:path';
import type { Case } from '../suite/case.js';
import { matchFiles } from '../support/globs.js';
import { realPath, statOf } from '../support/paths.js';

export interface PathFilter {
  /** Those under some path, in their own order. */
  cases: Case[];
  matches: (path: string) => boolean;
  isConfigured: (file: string) => boolean;
}

/** Filters cases by files, folders and globs. A link stands for its target, on either side. */
export function filterByPaths(cases: readonly Case[], paths: readonly string[]): PathFilter {
  const targets = new Map(paths.map((path) => [path, expand(path).flatMap(spellingsOf)]));
  const named = new Set([...targets.values()].flat());
  const configured = new Set<string>();
  const reached = new Set<string>();
  const chosenFiles = new Set<string>();
  for (const file of new Set(cases.map((testCase) => testCase.file))) {
    const spellings = spellingsOf(file);
    for (const spelling of spellings) configured.add(spelling);
    for (const target of spellings.flatMap(withFoldersAround).filter((path) => named.has(path))) {
      reached.add(target);
      chosenFiles.add(file);
    }
  }
  return {
    cases: cases.filter(({ file }) => chosenFiles.has(file)),
    matches: (path) => targets.get(path)?.some((target) => reached.has(target)) ?? false,
    isConfigured: (file) => configured.has(realPath(file)),
  };
}

function expand(path: string): string[] {
  if (statOf(path)) return [resolve(path)];
  const { base, files } = matchFiles(path, process.cwd());
  return files.map((file) => join(base, file));
}

function spellingsOf(path: string): string[] {
  return [...new Set([path, realPath(path)])];
}

function withFoldersAround(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...withFoldersAround(dirname(path))];
}
