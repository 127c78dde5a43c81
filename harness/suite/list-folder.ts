import type { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Diagnostic, reasonOf } from '../support/errors.js';
import type { MatchOptions } from '../support/globs.js';
import { isInside, realPath, statOf } from '../support/paths.js';
import type { FolderListings } from './folder-listings.js';
import { explainUnreachable, isPresent } from './unreachable.js';

/** The problems that a glob library would ignore. */
export interface Obstacles {
  unreadableFolders: Map<string, Diagnostic>;
  /** Links that lead nowhere and names that cannot be decoded. */
  unreachable: Map<string, Diagnostic>;
  /** Links to a folder that the walk is already in. */
  loops: Set<string>;
  nodeModules: Set<string>;
}

/**
 * A file system for a glob to walk, which notes its obstacles. Whatever is not a folder is listed as a file, so that a
 * broken link or a pipe matches, and is then an error to read.
 */
export function listingFolders(
  listings: FolderListings,
  obstacles?: Obstacles,
  isHidden?: (name: string) => boolean,
): MatchOptions['fs'] {
  const list = (path: string) => {
    const folder = resolve(path);
    try {
      const entries = [...listings.list(folder).values()].filter(({ name }) => !isHidden?.(name));
      return entries.flatMap((entry) => {
        if (entry.name === 'node_modules') obstacles?.nodeModules.add(join(folder, entry.name));
        if (entry.isFile() || entry.isDirectory()) return entry;
        const target = join(folder, entry.name);
        const unreachable = explainUnreachable(target);
        if (unreachable) obstacles?.unreachable.set(target, unreachable);
        const isFolder = statOf(target)?.isDirectory() ?? false;
        if (isFolder && leadsBack(target)) {
          obstacles?.loops.add(target);
          return [];
        }
        return { name: entry.name, isFile: () => !isFolder, isDirectory: () => isFolder, isSymbolicLink: () => false };
      });
    } catch (error) {
      // A glob may start in a folder that is not there, and then only matches nothing.
      if (!isPresent(folder) && !explainUnreachable(folder)) return [];
      const fix = 'Check its permissions, or leave it out with "exclude".';
      const unreadable = { file: folder, cause: `cannot read the folder: ${reasonOf(error)}`, fix };
      obstacles?.unreadableFolders.set(folder, explainUnreachable(folder) ?? unreadable);
      return [];
    }
  };
  return { readdirSync: list as unknown as typeof readdirSync };
}

/** Whether a link leads to a folder that the walk is already in. */
function leadsBack(link: string): boolean {
  const target = realPath(link);
  for (let folder = dirname(link); ; folder = dirname(folder)) {
    if (isInside(realPath(folder), target)) return true;
    if (dirname(folder) === folder) return false;
  }
}
