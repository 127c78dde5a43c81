import { relative } from 'node:path';
import { filesMatching } from '../execute/build/sources.js';
import { isInside, toSlashes } from '../support/paths.js';

/** A glob for files in `folder`, as an implementation that runs in `cwd` lists it. */
export function globIn(folder: string, pattern: string, cwd: string): string {
  return [toSlashes(relative(cwd, folder)), pattern].filter(Boolean).join('/');
}

/** The same for several, less those that match no file, since `sources` refuses them. */
export function matchingGlobs(folders: string[], patterns: string[], cwd: string): string[] {
  return folders.flatMap((folder) =>
    patterns.filter((pattern) => filesMatching([pattern], folder).length > 0).map((glob) => globIn(folder, glob, cwd)),
  );
}

/** The folders that lie in none of the others. */
export function outermostFolders(folders: string[]): string[] {
  const unique = [...new Set(folders)];
  return unique.filter((folder) => !unique.some((other) => other !== folder && isInside(folder, other)));
}
