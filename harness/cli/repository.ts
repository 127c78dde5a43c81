// Where files lie in the repository under test, for the reports that a CI service shows beside its source.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import type { Host } from '../execute/process/host.js';
import type { Results } from '../results/types.js';
import type { PathFinder } from '../support/paths.js';
import { isInside, realPath, toSlashes } from '../support/paths.js';

/** Records the folder of the run, so that a job in another folder, or with no checkout, gives the same paths. */
export function withRunFolder(results: Results, host: Host): Results {
  const root = repositoryOf(process.cwd(), host);
  if (!results.run || root === undefined) return results;
  return { ...results, run: { ...results.run, folder: toSlashes(relative(root, process.cwd())) || '.' } };
}

export function pathFinder({ run }: Results, host: Host): PathFinder {
  const root = repositoryOf(process.cwd(), host) ?? process.cwd();
  const folder = run?.folder === undefined ? process.cwd() : join(root, run.folder);
  const checkouts = new Map<string, string | undefined>();
  const checkoutOf = (parent: string): string | undefined => {
    if (!checkouts.has(parent)) checkouts.set(parent, repositoryOf(parent, host));
    return checkouts.get(parent);
  };
  return (file) => {
    const path = resolve(folder, file);
    if (!isInside(path, root) || isInside(path, host.cacheFolder) || isWindowsPathElsewhere(file)) return undefined;
    // A checkout inside a checkout is another repository. One inside a workspace that is not a checkout is the one under test.
    const checkout = checkoutOf(dirname(path)) ?? root;
    if (checkout !== root && isCheckout(root)) return undefined;
    const inCheckout = toSlashes(relative(checkout, path));
    return inCheckout.split('/').includes('node_modules') ? undefined : inCheckout;
  };
}

/** The nearest git checkout around a folder. Without git, GitHub's checkout is only a copy, in its workspace. */
function repositoryOf(start: string, { env }: Host): string | undefined {
  const workspace = env.GITHUB_WORKSPACE ? realPath(env.GITHUB_WORKSPACE) : undefined;
  for (let folder = start; ; folder = dirname(folder)) {
    if (folder === workspace || isCheckout(folder)) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

function isCheckout(folder: string): boolean {
  return existsSync(join(folder, '.git'));
}

/** An absolute path of Windows, in results that are merged on another system. */
function isWindowsPathElsewhere(file: string): boolean {
  return /^[A-Za-z]:[/\\]/.test(file) && !isAbsolute(file);
}
