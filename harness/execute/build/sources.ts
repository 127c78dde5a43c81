import { join, relative, resolve } from 'node:path';
import { escapePath, globSync } from 'tinyglobby';
import type { Implementation } from '../../config/implementation.js';
import { WITHDRAWN_NAME } from '../../results/file.js';
import { ConformError, quote } from '../../support/errors.js';
import { splitGlob } from '../../support/globs.js';
import { isInside, statOf, toSlashes } from '../../support/paths.js';

/** What git, Python, editors, file managers and this command write beside the sources as one works. */
const NEVER_SOURCES = ['.git/**', '__pycache__/**', '.DS_Store', '.*.sw[a-p]', '.#*', WITHDRAWN_NAME].map(
  (name) => `**/${name}`,
);

/** The files that an implementation's `sources` match, hidden ones too. */
export function sourceFiles({ name, sources, cwd, origin }: Implementation): string[] {
  return filesMatching(sources, cwd, (pattern) => {
    const cause = `the sources ${quote(pattern)} of ${name} match no file, so an edit would never rebuild it`;
    throw new ConformError({ ...origin, cause, fix: "Correct the glob: it is relative to the implementation's cwd." });
  });
}

/** A pattern that starts with `!` takes its files away from those of the others. */
export function filesMatching(patterns: readonly string[], cwd: string, onNone?: (pattern: string) => void): string[] {
  const isExclusion = (pattern: string): boolean => /^!(?!\()/.test(pattern) && !statOf(resolve(cwd, pattern));
  const exclusions = patterns.filter(isExclusion).map((pattern) => splitGlob(pattern.slice(1), cwd));
  // A folder that is left out whole, such as a compiler's output, may be too large to search.
  const folders = exclusions.filter(({ rest }) => rest === '**').map(({ base }) => base);
  const excluded = new Set(exclusions.filter(({ rest }) => rest !== '**').flatMap((glob) => matchesOf(glob, folders)));
  const files = patterns
    .filter((pattern) => !isExclusion(pattern))
    .flatMap((pattern) => {
      const matches = matchesOf(splitGlob(pattern, cwd), folders).filter((file) => !excluded.has(file));
      if (matches.length === 0) onNone?.(pattern);
      return matches;
    });
  return [...new Set(files)];
}

function matchesOf({ base, rest }: { base: string; rest: string }, excludedFolders: readonly string[]): string[] {
  const path = resolve(base, rest);
  if (excludedFolders.some((folder) => isInside(path, folder))) return [];
  if (statOf(path)?.isFile()) return [path];
  const below = excludedFolders.filter((folder) => isInside(folder, base));
  const ignore = [...NEVER_SOURCES, ...below.map((folder) => `${escapePath(toSlashes(relative(base, folder)))}/**`)];
  try {
    const files = globSync(rest, { cwd: base, dot: true, expandDirectories: false, ignore });
    return files.sort().map((file) => join(base, file));
  } catch {
    // The pattern is malformed, so it names nothing.
    return [];
  }
}
