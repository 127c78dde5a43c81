import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import picomatch from 'picomatch';
import { quote } from '../support/errors.js';
import { matchFiles, splitGlob } from '../support/globs.js';
import { isInside, statOf, toSlashes } from '../support/paths.js';
import { listingFolders, type Obstacles } from './list-folder.js';
import type { Loading } from './loading.js';

export interface FileSearch {
  pattern: string;
  from: string;
  exclude?: readonly string[] | undefined;
  /** The glob that a folder stands for. */
  inFolder?: string;
  /** Whether a file that the glob only just misses would have given a case. */
  mightHoldCases?: (file: string) => boolean;
}

export interface FoundFiles {
  /** The folder where the pattern's wildcards begin. */
  base: string;
  /** Absolute paths, in an order that is the same on every machine. */
  files: string[];
  excluded: string[];
}

/** What version control, editors and tools leave in a folder. Nobody needs a warning that it is no case. */
const TOOL_FILE = /^\.(git.*|hg.*|svn|keep|DS_Store|\w*config|venv|tox|idea|vscode|.*cache|[#_].*|.*\.sw.)$/;

/** The files of a source. What cannot be read is an error, and what is narrowly passed over gets a warning. */
export function findFiles(search: FileSearch, loading: Loading): FoundFiles {
  const { pattern, from, inFolder, mightHoldCases = () => true } = search;
  const obstacles: Obstacles = { unreadableFolders: new Map(), unreachable: new Map() };
  const { base, files: names } = matchFiles(pattern, from, { inFolder, fs: listingFolders(obstacles) });
  const isExcluded = exclusionTest(search.exclude ?? [], from, base);
  const matched = new Set(names.map((name) => join(base, name)));
  loading.roots.add(statOf(resolve(from, pattern)) ? resolve(from, pattern) : base);

  for (const [folder, error] of obstacles.unreadableFolders) if (!isExcluded(folder)) loading.diagnostics.push(error);
  for (const [path, warning] of obstacles.unreachable) {
    const mightBeFolder = !basename(path).includes('.') && /\/|\*\*/.test(splitGlob(pattern, from, inFolder).rest);
    if (mightBeFolder && !matched.has(path) && !isExcluded(path)) loading.passedOver.set(path, warning);
  }
  const fs = listingFolders(undefined, (name) => TOOL_FILE.test(name));
  for (const name of matchFiles(pattern, from, { inFolder, fs, dot: true, caseSensitiveMatch: false }).files) {
    const file = join(base, name);
    if (matched.has(file) || isExcluded(file) || !mightHoldCases(file)) continue;
    const why = /(^|\/)\.[^./]/.test(name) ? 'wildcards skip names that start with a dot' : 'letter case counts';
    const cause = `${quote(pattern)} passes over this file, as ${why}`;
    loading.passedOver.set(file, { file, cause, fix: 'Rename it, add a glob for it, or list it under "exclude".' });
  }
  const all = [...matched];
  return { base, files: all.filter((file) => !isExcluded(file)), excluded: all.filter(isExcluded) };
}

/** A glob counts from `from` or from `base`, and one without a slash names a file or folder at any depth. */
export function exclusionTest(globs: readonly string[], from: string, base: string): (path: string) => boolean {
  const tests = globs.map((glob) => {
    const bare = toSlashes(glob).replace(/(?<=.)\/$/, '');
    const { base: folder, rest } = splitGlob(bare, from);
    const inConfigFolder = picomatch([rest, `${rest}/**`], { dot: true });
    const short = bare.includes('/') ? bare : `**/${bare}`;
    const inBase = picomatch([short, `${short}/**`], { dot: true });
    return (path: string): boolean =>
      path === resolve(from, glob) ||
      (path === folder && rest === '**') ||
      (isInside(path, folder) && inConfigFolder(toSlashes(relative(folder, path)))) ||
      inBase(toSlashes(relative(base, path)));
  });
  return (path) => tests.some((test) => test(path));
}

/** The folder that ids start from. Of an absolute glob only the last folder is the same on every machine. */
export function labelRoot(pattern: string, from: string, base: string): string {
  return isAbsolute(pattern) ? dirname(base) : from;
}
