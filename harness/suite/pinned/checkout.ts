import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ConformError, quote, reasonOf } from '../../support/errors.js';
import { removeFolder } from '../../support/files.js';
import { realPath, statOf } from '../../support/paths.js';
import type { Pin, SuiteSource } from '../source.js';
import { checkOutCommit } from './git.js';

export interface CheckoutOptions {
  /** The folder that stands in for a source's pinned checkout. */
  checkout?: string | undefined;
  /** Where pinned checkouts are kept. */
  cacheFolder?: string;
  /** For git and for loaders. */
  env?: NodeJS.ProcessEnv;
}

export interface Checkout {
  folder: string;
  readOnly: string;
  isFetched: boolean;
}

const SIZES = 'sizes.json';
const UNFINISHED = 'unfinished-';
/** Longer than any fetch may take, so an older one was interrupted. */
const MAX_FETCH_AGE_MS = 2 * 60 * 60 * 1000;

/** Gives the checkout that a source's paths are in, if it has a pin. Sources that share a commit fetch it once. */
export function checkoutFinder(
  sources: readonly SuiteSource[],
  { checkout, cacheFolder, env = {} }: CheckoutOptions,
): (source: SuiteSource) => Checkout | undefined {
  if (checkout !== undefined) {
    checkStandIn(checkout, sources);
    const standIn = {
      folder: resolve(checkout),
      readOnly: 'it is in the checkout that --from names',
      isFetched: false,
    };
    return ({ pin }) => pin && standIn;
  }
  const fetched = new Map<string, string | ConformError>();
  return ({ pin, origin, from }) => {
    if (!pin) return undefined;
    if (cacheFolder === undefined) throw new Error('A pinned source needs a cache folder.');
    let folder = fetched.get(pin.commit);
    try {
      folder ??= fetchOnce({ ...pin, git: localPath(pin.git, from) }, join(cacheFolder, 'suites'), env);
    } catch (error) {
      if (!(error instanceof ConformError || (error instanceof Error && 'syscall' in error))) throw error;
      const fix = 'Set TERRACE_CONFORM_CACHE to a folder that can be written, or use --from.';
      const unwritable = [{ cause: `cannot keep the suite in ${cacheFolder}: ${reasonOf(error)}`, fix }];
      const diagnostics = error instanceof ConformError ? error.diagnostics : unwritable;
      folder = new ConformError(diagnostics.map((one) => ({ ...origin, ...one })));
    }
    fetched.set(pin.commit, folder);
    if (folder instanceof ConformError) throw folder;
    return { folder, readOnly: 'it is in a fetched checkout', isFetched: true };
  };
}

function checkStandIn(checkout: string, sources: readonly SuiteSource[]): void {
  const fail = (cause: string, fix: string): never => {
    throw new ConformError({ cause, fix });
  };
  const commits = new Set(sources.flatMap(({ pin }) => pin?.commit ?? []));
  if (commits.size === 0) fail('--from stands in for a pinned suite, and no source has "from"', 'Leave --from out.');
  if (commits.size > 1) {
    fail(
      `--from is one folder, but the sources pin ${commits.size} commits`,
      'Point their "git" at local repositories.',
    );
  }
  if (!statOf(checkout)?.isDirectory())
    fail(`--from ${quote(checkout)} is not a folder`, 'Name a checkout of the suite.');
}

/** A repository on disk is relative to the config, like any other path. */
function localPath(git: string, from: string): string {
  return statOf(resolve(from, git)) ? resolve(from, git) : git;
}

/** A checkout takes its place by one rename, so it is whole or absent, whatever else runs or is interrupted. */
function fetchOnce(pin: Pin, store: string, env: NodeJS.ProcessEnv): string {
  const kept = join(store, pin.commit);
  if (!statOf(kept)) {
    mkdirSync(store, { recursive: true });
    removeInterrupted(store);
    const scratch = mkdtempSync(join(store, UNFINISHED));
    try {
      const [repository, made] = [join(scratch, 'git'), join(scratch, 'made')];
      const tree = join(made, 'tree');
      mkdirSync(tree, { recursive: true });
      const sizes = checkOutCommit(pin, { repository, tree, env }).map((path) => [path, sizeOf(join(tree, path))]);
      writeFileSync(join(made, SIZES), JSON.stringify(sizes));
      renameSync(made, kept);
    } catch (error) {
      // Another run may have got there first.
      if (!statOf(kept)) throw error;
    } finally {
      removeFolder(scratch);
    }
  }
  checkWhole(kept);
  return realPath(join(kept, 'tree'));
}

function removeInterrupted(store: string): void {
  for (const name of readdirSync(store).filter((one) => one.startsWith(UNFINISHED))) {
    const age = Date.now() - (statOf(join(store, name))?.mtimeMs ?? Date.now());
    if (age > MAX_FETCH_AGE_MS) removeFolder(join(store, name));
  }
}

/** A cleaner that removes old files, or an edit to a failing case, would otherwise change the suite in silence. */
function checkWhole(kept: string): void {
  let damaged: string | undefined;
  try {
    const sizes: [string, number][] = JSON.parse(readFileSync(join(kept, SIZES), 'utf8'));
    damaged = sizes.find(([path, size]) => sizeOf(join(kept, 'tree', path)) !== size)?.[0];
  } catch {
    damaged = SIZES;
  }
  if (damaged === undefined) return;
  const cause = `the fetched suite was changed: ${quote(damaged)} is not as it was`;
  throw new ConformError({ cause, fix: `Delete ${kept} to fetch it again. To edit a suite, use --from.` });
}

function sizeOf(path: string): number {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats ? (stats.isFile() ? stats.size : 0) : -1;
}
