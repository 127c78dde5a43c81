import { join, resolve } from 'node:path';
import { ConformError, quote, reasonOf } from '../../support/errors.js';
import { statOf } from '../../support/paths.js';
import type { SuiteSource } from '../source.js';
import { hidePassword } from './git.js';
import { storedCheckout } from './store.js';

export interface CheckoutOptions {
  /** The folder that stands in for a source's pinned checkout. */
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
  readOnly: string;
  isFetched: boolean;
}

/** Gives the checkout that a source's paths are in, if it has a pin. Sources that share a commit fetch it once. */
export function checkoutFinder(
  sources: readonly SuiteSource[],
  { checkout, cacheFolder, env = {}, onFetch }: CheckoutOptions,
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
  return ({ pin, origin, folder: configFolder }) => {
    if (!pin) return undefined;
    if (cacheFolder === undefined) throw new Error('A pinned source needs a cache folder.');
    let folder = fetched.get(pin.commit);
    try {
      const store = { folder: join(cacheFolder, 'suites'), env, onFetch: () => onFetch?.(hidePassword(pin.git)) };
      folder ??= storedCheckout({ ...pin, git: localPath(pin.git, configFolder) }, store);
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
function localPath(git: string, configFolder: string): string {
  const path = resolve(configFolder, git);
  return statOf(path) ? path : git;
}
