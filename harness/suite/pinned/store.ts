// Keeps each fetched commit in a folder of its own: its files under `tree`, and their sizes beside that.
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConformError, quote } from '../../support/errors.js';
import { removeFolder } from '../../support/files.js';
import { realPath, statOf } from '../../support/paths.js';
import type { Pin } from '../source.js';
import { isPresent } from '../unreachable.js';
import { checkOutCommit } from './git.js';

interface Store {
  folder: string;
  env: NodeJS.ProcessEnv;
  onFetch: () => void;
}

type FileSizes = [path: string, size: number][];

const TREE = 'tree';
const SIZES = 'sizes.json';
const UNFINISHED = 'unfinished-';
/** Longer than any fetch may take, so an older one was interrupted. */
const MAX_FETCH_AGE_MS = 2 * 60 * 60 * 1000;

/**
 * The folder with a commit's files. Missing files, which a cache cleaner may have removed, are fetched again. An edited
 * file is an error: the suite must not change unnoticed, and the edit must not be lost.
 */
export function storedCheckout(pin: Pin, store: Store): string {
  const commitFolder = join(store.folder, pin.commit);
  const tree = join(commitFolder, TREE);
  const stored = readSizes(commitFolder);
  const sizes = stored?.every(([path]) => isPresent(join(tree, path))) ? stored : fetchInto(commitFolder, pin, store);
  const [edited] = sizes.find(([path, size]) => sizeOf(join(tree, path)) !== size) ?? [];
  if (edited === undefined) return realPath(tree);
  const cause = `the fetched suite was changed: ${quote(edited)} is not as it was`;
  throw new ConformError({ cause, fix: `Delete ${commitFolder} to fetch it again. To edit a suite, use --from.` });
}

/** Fetches into a scratch folder and renames the result into place, so that no run ever sees half a checkout. */
function fetchInto(commitFolder: string, pin: Pin, { folder, env, onFetch }: Store): FileSizes {
  mkdirSync(folder, { recursive: true });
  removeInterrupted(folder);
  const scratch = mkdtempSync(join(folder, UNFINISHED));
  try {
    const repository = join(scratch, 'git');
    const staging = join(scratch, 'staging');
    const tree = join(staging, TREE);
    mkdirSync(tree, { recursive: true });
    onFetch();
    // A name that is not UTF-8 cannot be opened by what git prints for it.
    const paths = checkOutCommit(pin, { repository, tree, env }).filter((path) => isPresent(join(tree, path)));
    const sizes: FileSizes = paths.map((path) => [path, sizeOf(join(tree, path))]);
    writeFileSync(join(staging, SIZES), JSON.stringify(sizes));
    try {
      renameSync(staging, commitFolder);
    } catch (error) {
      // The folder exists: it has lost files, or another run got there first. Move in only what it lacks.
      if (!statOf(commitFolder)) throw error;
      const lost = paths.map((path) => join(TREE, path)).filter((path) => !isPresent(join(commitFolder, path)));
      for (const path of [...lost, SIZES]) {
        mkdirSync(dirname(join(commitFolder, path)), { recursive: true });
        renameSync(join(staging, path), join(commitFolder, path));
      }
    }
    return sizes;
  } finally {
    removeFolder(scratch);
  }
}

function removeInterrupted(folder: string): void {
  for (const name of readdirSync(folder).filter((one) => one.startsWith(UNFINISHED))) {
    const age = Date.now() - (statOf(join(folder, name))?.mtimeMs ?? Date.now());
    if (age > MAX_FETCH_AGE_MS) removeFolder(join(folder, name));
  }
}

function readSizes(commitFolder: string): FileSizes | undefined {
  try {
    const sizes: unknown = JSON.parse(readFileSync(join(commitFolder, SIZES), 'utf8'));
    return Array.isArray(sizes) ? sizes : undefined;
  } catch {
    return undefined;
  }
}

function sizeOf(path: string): number {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : 0;
}
