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

type Sizes = [path: string, size: number][];

const TREE = 'tree';
const SIZES = 'sizes.json';
const UNFINISHED = 'unfinished-';
/** Longer than any fetch may take, so an older one was interrupted. */
const MAX_FETCH_AGE_MS = 2 * 60 * 60 * 1000;

/**
 * The folder with a commit's files. Those that a cleaner of old files has removed are fetched again. One that was edited
 * is an error: the suite must not change in silence, and the edit must not be lost.
 */
export function storedCheckout(pin: Pin, store: Store): string {
  const kept = join(store.folder, pin.commit);
  const tree = join(kept, TREE);
  const stored = readSizes(kept);
  const sizes = stored?.every(([path]) => isPresent(join(tree, path))) ? stored : fetchInto(kept, pin, store);
  const [edited] = sizes.find(([path, size]) => sizeOf(join(tree, path)) !== size) ?? [];
  if (edited === undefined) return realPath(tree);
  const cause = `the fetched suite was changed: ${quote(edited)} is not as it was`;
  throw new ConformError({ cause, fix: `Delete ${kept} to fetch it again. To edit a suite, use --from.` });
}

/** Everything takes its place by a rename, so it is whole or absent, whatever else runs or is interrupted. */
function fetchInto(kept: string, pin: Pin, { folder, env, onFetch }: Store): Sizes {
  mkdirSync(folder, { recursive: true });
  removeInterrupted(folder);
  const scratch = mkdtempSync(join(folder, UNFINISHED));
  try {
    const [repository, made] = [join(scratch, 'git'), join(scratch, 'made')];
    const tree = join(made, TREE);
    mkdirSync(tree, { recursive: true });
    onFetch();
    // A name that is not UTF-8 cannot be opened by what git prints for it.
    const paths = checkOutCommit(pin, { repository, tree, env }).filter((path) => isPresent(join(tree, path)));
    const sizes: Sizes = paths.map((path) => [path, sizeOf(join(tree, path))]);
    writeFileSync(join(made, SIZES), JSON.stringify(sizes));
    try {
      renameSync(made, kept);
    } catch (error) {
      // It has lost files, or another run got there first.
      if (!statOf(kept)) throw error;
      const lost = paths.map((path) => join(TREE, path)).filter((path) => !isPresent(join(kept, path)));
      for (const path of [...lost, SIZES]) {
        mkdirSync(dirname(join(kept, path)), { recursive: true });
        renameSync(join(made, path), join(kept, path));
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

function readSizes(kept: string): Sizes | undefined {
  try {
    const sizes: unknown = JSON.parse(readFileSync(join(kept, SIZES), 'utf8'));
    return Array.isArray(sizes) ? sizes : undefined;
  } catch {
    return undefined;
  }
}

function sizeOf(path: string): number {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : 0;
}
