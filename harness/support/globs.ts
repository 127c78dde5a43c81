import { resolve } from 'node:path';
import { type GlobOptions, globSync, isDynamicPattern } from 'tinyglobby';
import { statOf, toSlashes } from './paths.js';

export interface Matches {
  /** The folder where the pattern's wildcards begin. */
  base: string;
  /** Relative to `base`, in an order that is the same on every machine. */
  files: string[];
}

export interface MatchOptions extends Pick<GlobOptions, 'dot' | 'caseSensitiveMatch' | 'fs'> {
  /** The glob that a folder stands for. */
  inFolder?: string | undefined;
}

/** The files that a path or glob names; a folder names all that is under it. Wildcards never enter .git or node_modules. */
export function matchFiles(pattern: string, folder: string, { inFolder, ...options }: MatchOptions = {}): Matches {
  const { base, rest } = splitGlob(pattern, folder, inFolder);
  if (!statOf(base)?.isDirectory()) return { base, files: [] };
  if (statOf(resolve(base, rest))?.isFile()) return { base, files: [rest] };
  try {
    const ignore = ['**/node_modules/**', '**/.git/**'];
    const files = globSync(rest, { ...options, cwd: base, expandDirectories: false, ignore });
    return { base, files: files.sort() };
  } catch {
    // The pattern is malformed, so it names nothing; every caller reports that.
    return { base, files: [] };
  }
}

/** Splits a glob after its longest prefix that is a real folder, since a folder's name may hold brackets or stars. */
export function splitGlob(pattern: string, folder: string, inFolder = '**'): { base: string; rest: string } {
  const segments = toSlashes(pattern).split('/');
  for (let kept = segments.length; kept > 0; kept--) {
    const base = resolve(folder, `${segments.slice(0, kept).join('/')}/`);
    const rest = segments.slice(kept).join('/');
    if (statOf(base)?.isDirectory()) return { base, rest: rest || inFolder };
  }
  return { base: folder, rest: segments.join('/') };
}

export function isGlob(pattern: string): boolean {
  return pattern !== '' && isDynamicPattern(pattern);
}
