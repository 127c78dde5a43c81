import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import picomatch from 'picomatch';
import { quote } from '../support/errors.js';
import { isGlob, matchFiles, splitGlob } from '../support/globs.js';
import { isInside, statOf, toSlashes, withParentFolders } from '../support/paths.js';
import { listingFolders, type Obstacles } from './list-folder.js';
import type { Loading } from './loading.js';

export interface FileSearch {
  pattern: string;
  /** The folder that the pattern and `exclude` are relative to. */
  folder: string;
  exclude: readonly string[];
  /** The glob that is used when the pattern names a folder. */
  inFolder?: string;
  /** Whether a file could give a case, if the search took it. */
  mightHoldCases?: (file: string) => boolean;
}

export interface FoundFiles {
  /** The folder where the pattern's wildcards begin. */
  base: string;
  /** Absolute paths, in an order that is the same on every machine. */
  files: string[];
  excluded: string[];
}

type IsExcluded = (path: string) => boolean;

/** What version control, editors and tools leave in a folder. Nobody needs a warning that it is not a case. */
const TOOL_FILE = /^\.(git.*|hg.*|svn|keep|DS_Store|\w*config|venv|tox|idea|vscode|.*cache|[#_].*|.*\.sw.)$/;

/** The files of a source. What cannot be read is an error, and what is excluded or narrowly missed is counted. */
export function findFiles(search: FileSearch, loading: Loading): FoundFiles {
  const { pattern, folder, inFolder } = search;
  const obstacles: Obstacles = {
    unreadableFolders: new Map(),
    unreachable: new Map(),
    loops: new Set(),
    nodeModules: new Set(),
  };
  const { base, files: names } = matchFiles(pattern, folder, {
    inFolder,
    fs: listingFolders(loading.listings, obstacles),
  });
  const path = resolve(folder, pattern);
  loading.roots.add(statOf(path) ? path : base);

  const isExcluded = exclusionTest(search.exclude, folder, base);
  const matched = new Set(names.map((name) => join(base, name)));
  const found: FoundFiles = { base, files: [], excluded: [] };
  for (const file of matched) (isExcluded(file) ? found.excluded : found.files).push(file);
  for (const file of found.excluded) loading.account.leaveOut({ reason: 'excluded', file });

  const isIgnored = (file: string): boolean => matched.has(file) || isExcluded(file);
  for (const [unreadable, error] of obstacles.unreadableFolders)
    if (!isExcluded(unreadable)) loading.errors.push(error);
  const entersFolders = /\/|\*\*/.test(splitGlob(pattern, folder, inFolder).rest);
  if (entersFolders) countUnentered(obstacles, isIgnored, loading);
  countNearMisses(search, isIgnored, loading);
  return found;
}

/** A glob is tried from `folder` and from `base`. One without a slash names a file or folder at any depth. */
export function exclusionTest(globs: readonly string[], folder: string, base: string): IsExcluded {
  if (globs.length === 0) return () => false;
  const written = globs.map((glob) => toSlashes(glob).replace(/(?<=.)\/$/, ''));
  // A list of thousands of plain paths is looked up in a set, instead of being matched one by one.
  const paths = new Set(globs.map((glob) => resolve(folder, glob)));
  const names = new Set<string>();
  for (const plain of written.filter((glob) => !isGlob(glob))) {
    if (plain.includes('/')) paths.add(resolve(base, plain));
    else names.add(plain);
  }
  const globTests = written.filter(isGlob).map((glob) => globTest(glob, folder, base));
  return (path) =>
    withParentFolders(path).some((one) => paths.has(one)) ||
    toSlashes(relative(base, path))
      .split('/')
      .some((name) => names.has(name)) ||
    globTests.some((test) => test(path));
}

/** The folder that ids start from. Of an absolute glob, only the last folder is the same on every machine. */
export function labelRoot(pattern: string, folder: string, base: string): string {
  return isAbsolute(pattern) ? dirname(base) : folder;
}

function globTest(glob: string, folder: string, base: string): IsExcluded {
  const { base: start, rest } = splitGlob(glob, folder);
  const matchesFromStart = picomatch([rest, `${rest}/**`], { dot: true });
  const atAnyDepth = glob.includes('/') ? glob : `**/${glob}`;
  const matchesFromBase = picomatch([atAnyDepth, `${atAnyDepth}/**`], { dot: true });
  return (path) =>
    (path === start && rest === '**') ||
    (isInside(path, start) && matchesFromStart(toSlashes(relative(start, path)))) ||
    matchesFromBase(toSlashes(relative(base, path)));
}

function countUnentered(
  { unreachable, loops, nodeModules }: Obstacles,
  isIgnored: IsExcluded,
  { account }: Loading,
): void {
  for (const [file, { cause, fix }] of unreachable) {
    const mightBeFolder = !basename(file).includes('.');
    if (mightBeFolder && !isIgnored(file)) account.leaveOut({ reason: 'bad-link', file, warning: { cause, fix } });
  }
  for (const file of loops) if (!isIgnored(file)) account.leaveOut({ reason: 'bad-link', file });
  for (const file of nodeModules) if (!isIgnored(file)) account.leaveOut({ reason: 'node-modules', file });
}

function countNearMisses(search: FileSearch, isIgnored: IsExcluded, { account, listings }: Loading): void {
  const { pattern, folder, inFolder, mightHoldCases = () => true } = search;
  const fs = listingFolders(listings, undefined, (name) => TOOL_FILE.test(name));
  const { base, files } = matchFiles(pattern, folder, { inFolder, fs, dot: true, caseSensitiveMatch: false });
  for (const name of files) {
    const file = join(base, name);
    if (isIgnored(file) || !mightHoldCases(file)) continue;
    const why = /(^|\/)\.[^./]/.test(name) ? 'wildcards skip names that start with a dot' : 'letter case counts';
    const cause = `${quote(pattern)} passes over this file, as ${why}`;
    const fix = 'Rename it, add a glob for it, or list it under "exclude".';
    account.leaveOut({ reason: 'near-miss', file, warning: { cause, fix } });
  }
}
