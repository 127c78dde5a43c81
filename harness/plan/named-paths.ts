// Works out which cases the paths on a command line stand for.
import { isAbsolute, join, resolve } from 'node:path';
import type { Suites } from '../suite/load.js';
import { isGlob, matchFiles } from '../support/globs.js';
import { realPath, statOf, withParentFolders } from '../support/paths.js';
import { keysOf } from './check-names.js';
import { matchesKey } from './match-key.js';
import type { PlanOptions } from './options.js';

export interface NamedPaths {
  /** The config's case files under each path. */
  filesByPath: Map<string, string[]>;
  /** All of those together. */
  files: Set<string>;
  /** The config's case files, named or not. */
  caseFiles: CaseFiles;
  /** The keys that were asked for, without the words that turned out to be paths. */
  askedKeys: string[];
  /** A word that the command line took for a key turned out to be a path. */
  hasGuessedPaths: boolean;
}

/** Undefined if the options name no path. */
export function findNamedPaths(options: PlanOptions, configured: Suites): NamedPaths | undefined {
  if (!options.suites?.length && !options.words?.length) return undefined;
  const { cases, copies, brokenSuites } = configured;
  const caseFiles = new CaseFiles([...cases, ...copies.keys(), ...brokenSuites].map(({ file }) => file));
  const { paths, keys: askedKeys } = resolveIdPaths(options, configured, caseFiles);
  if (paths.length === 0) return undefined;
  const filesByPath = new Map(paths.map((path) => [path, caseFiles.namedBy(path)]));
  const hasGuessedPaths = askedKeys.length < (options.keys ?? []).length;
  return { filesByPath, files: new Set([...filesByPath.values()].flat()), caseFiles, askedKeys, hasGuessedPaths };
}

/** The files of some cases, under each path that leads to them. A link stands for its target. */
export class CaseFiles {
  private readonly filesUnder = new Map<string, Set<string>>();
  private readonly realFiles = new Set<string>();

  constructor(files: readonly string[]) {
    for (const file of new Set(files)) {
      const real = realPath(file);
      this.realFiles.add(real);
      for (const path of [file, real].flatMap(withParentFolders)) {
        this.filesUnder.set(path, (this.filesUnder.get(path) ?? new Set<string>()).add(file));
      }
    }
  }

  has(file: string): boolean {
    return this.realFiles.has(realPath(file));
  }

  /** The case files that a file, folder or glob names. */
  namedBy(path: string): string[] {
    const targets = expand(path).flatMap((target) => [target, realPath(target)]);
    return targets.flatMap((target) => [...(this.filesUnder.get(target) ?? [])]);
  }
}

/**
 * Ids may spell a path from another folder, such as a pinned checkout. A word that names nothing in the current folder,
 * and is not a key, selects the cases that are spelt so. The command line cannot know this, and may have taken it for a key.
 */
function resolveIdPaths(
  options: PlanOptions,
  configured: Suites,
  caseFiles: CaseFiles,
): { paths: string[]; keys: string[] } {
  const { suites = [], keys = [], words = suites } = options;
  const knownKeys = keysOf(configured.cases);
  const resolved = new Map<string, string[]>();
  for (const word of words) {
    const isKey = keys.includes(word) && knownKeys.some((key) => matchesKey(key, word));
    if (isKey || isAbsolute(word) || expand(word).length > 0) continue;
    // A glob without a slash is more likely a mistyped glob of keys.
    if (isGlob(word) && !word.includes('/')) continue;
    const paths = configured.idRoots
      .map((root) => join(root, word))
      .filter((path) => caseFiles.namedBy(path).length > 0);
    if (paths.length > 0) resolved.set(word, paths);
  }
  const isUnchanged = (word: string): boolean => !resolved.has(word);
  return { paths: [...suites.filter(isUnchanged), ...[...resolved.values()].flat()], keys: keys.filter(isUnchanged) };
}

function expand(path: string): string[] {
  if (statOf(path)) return [resolve(path)];
  const { base, files } = matchFiles(path, process.cwd());
  return files.map((file) => join(base, file));
}
