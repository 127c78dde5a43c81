import { realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';

/** Relative to the current folder when the path lies inside it. */
export function displayPath(path: string): string {
  return toSlashes(isAbsolute(path) && isInside(path, process.cwd()) ? relative(process.cwd(), path) || '.' : path);
}

export function toSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** A folder counts as inside itself. */
export function isInside(path: string, folder: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Undefined for a path that cannot be reached, whatever the reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The path without links, or as it is when it leads nowhere. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Changes when the file is written, replaced or removed. */
export function fileIdentity(path: string): string {
  const stats = statOf(path);
  return `${path} ${stats?.size} ${stats?.mtimeMs}`;
}

/** An absolute path, and then each folder above it. */
export function withParentFolders(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [path] : [path, ...withParentFolders(parent)];
}

/** A file's path from the root of the repository under test, or undefined when it lies outside it. */
export type PathFinder = (file: string) => string | undefined;
