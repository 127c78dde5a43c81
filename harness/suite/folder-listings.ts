import { type Dirent, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { realPath, statOf } from '../support/paths.js';
import { isPresent } from './unreachable.js';

/** Answers questions about files from one listing of their folder, which takes far fewer calls than asking for each. */
export class FolderListings {
  private readonly listings = new Map<string, Map<string, Dirent>>();
  private readonly realFolders = new Map<string, string>();

  /** Throws if the folder cannot be read. */
  list(folder: string): Map<string, Dirent> {
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = new Map(readdirSync(folder, { withFileTypes: true }).map((entry) => [entry.name, entry]));
      this.listings.set(folder, listing);
    }
    return listing;
  }

  isPresent(path: string): boolean {
    // A file system that ignores letter case also knows the file by names that the listing lacks.
    return this.entryOf(path) !== undefined || isPresent(path);
  }

  isFile(path: string): boolean {
    return Boolean(this.entryOf(path)?.isFile() || statOf(path)?.isFile());
  }

  realPath(path: string): string {
    if (!this.entryOf(path)?.isFile()) return realPath(path);
    const folder = dirname(path);
    const realFolder = this.realFolders.get(folder) ?? realPath(folder);
    this.realFolders.set(folder, realFolder);
    return join(realFolder, basename(path));
  }

  private entryOf(path: string): Dirent | undefined {
    try {
      return this.list(dirname(path)).get(basename(path));
    } catch {
      return undefined;
    }
  }
}
