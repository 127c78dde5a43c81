import { join, resolve } from 'node:path';
import { ConformError, quote, reasonOf } from '../../support/errors.js';
import { statOf } from '../../support/paths.js';
import type { Pin, SuiteSource } from '../source.js';
import { hidePassword } from './git.js';
import { storedCheckout } from './store.js';

export interface CheckoutOptions {
  /** A local folder to use instead of a source's pinned commit. */
  checkout?: string | undefined;
  /** Where pinned checkouts are kept. */
  cacheFolder?: string;
  /** For git and for loaders. */
  env?: NodeJS.ProcessEnv;
  /** Called before a fetch, which can take minutes. */
  onFetch?: ((url: string) => void) | undefined;
}

export interface Checkout {
  folder: string;
  /** Why --update may not write there. */
  readOnly: string;
  isFetched: boolean;
}

/** Gives the checkout that a source's paths are in, if it has a pin. Sources that share a commit fetch it once. */
export function checkoutFinder(
  sources: readonly SuiteSource[],
  options: CheckoutOptions,
): (source: SuiteSource) => Checkout | undefined {
  const { checkout } = options;
  if (checkout !== undefined) {
    validateLocalCheckout(checkout, sources);
    const localCheckout = {
      folder: resolve(checkout),
      readOnly: 'it is in the checkout that --from names',
      isFetched: false,
    };
    return ({ pin }) => pin && localCheckout;
  }
  // By commit. An error is cached too, so that a fetch that failed is not tried again for each source.
  const fetched = new Map<string, string | ConformError>();
  return (source) => {
    const { pin } = source;
    if (!pin) return undefined;
    const folder = fetched.get(pin.commit) ?? tryToFetch(pin, source, options);
    fetched.set(pin.commit, folder);
    if (folder instanceof ConformError) throw folder;
    return { folder, readOnly: 'it is in a fetched checkout', isFetched: true };
  };
}

/** The folder with a pinned commit's files, or an error that points at the source in the config. */
function tryToFetch(pin: Pin, source: SuiteSource, options: CheckoutOptions): string | ConformError {
  const { cacheFolder, env = {}, onFetch } = options;
  if (cacheFolder === undefined) throw new Error('A pinned source needs a cache folder.');
  try {
    const store = { folder: join(cacheFolder, 'suites'), env, onFetch: () => onFetch?.(hidePassword(pin.git)) };
    return storedCheckout({ ...pin, git: localPath(pin.git, source.folder) }, store);
  } catch (error) {
    if (error instanceof ConformError) {
      return new ConformError(error.diagnostics.map((diagnostic) => ({ ...source.origin, ...diagnostic })));
    }
    const isSystemError = error instanceof Error && 'syscall' in error;
    if (!isSystemError) throw error;
    const cause = `cannot keep the suite in ${cacheFolder}: ${reasonOf(error)}`;
    const fix = 'Set TERRACE_CONFORM_CACHE to a folder that can be written, or use --from.';
    return new ConformError({ ...source.origin, cause, fix });
  }
}

function validateLocalCheckout(checkout: string, sources: readonly SuiteSource[]): void {
  const fail = (cause: string, fix: string): never => {
    throw new ConformError({ cause, fix });
  };
  const commits = new Set(sources.flatMap(({ pin }) => pin?.commit ?? []));
  if (commits.size === 0)
    fail(
      '--from stands in for a pinned suite, and no source has "from"',
      'Leave --from out. For a folder on this machine, write its path in the source itself.',
    );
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
function localPath(git: string, configFolder: string): string {
  const path = resolve(configFolder, git);
  return statOf(path) ? path : git;
}
