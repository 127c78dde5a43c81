import { isAbsolute, join } from 'node:path';
import type { Config } from '../config/config.js';
import type { Host } from '../execute/process/host.js';
import { checkoutFinder } from '../suite/pinned/checkout.js';
import { isGlob, matchFiles } from '../support/globs.js';
import { statOf } from '../support/paths.js';
import type { PlanOptions } from './plan.js';

/**
 * Ids and reports spell a pinned suite's paths from its checkout, so such a path selects its cases, unless the current
 * folder has it too. The command line cannot see the checkout, and may have taken the word for a key.
 */
export function withCheckoutPaths(options: PlanOptions, config: Config, { cacheFolder, env }: Host): PlanOptions {
  const { suites = [], keys = [], words = suites, from: checkout, onFetch } = options;
  const unplaced = words.filter((word) => !isAbsolute(word) && !namesFiles(word, process.cwd()));
  if (unplaced.length === 0) return options;
  const checkoutOf = checkoutFinder(config.suites, { checkout, cacheFolder, env, onFetch });
  const folders = [...new Set(config.suites.flatMap((source) => checkoutOf(source)?.folder ?? []))];
  const pathsOf = (word: string): string[] =>
    folders.filter((folder) => namesFiles(word, folder)).map((folder) => join(folder, word));
  const moved = unplaced.filter((word) => pathsOf(word).length > 0);
  const stays = (word: string): boolean => !moved.includes(word);
  return { ...options, suites: [...suites.filter(stays), ...moved.flatMap(pathsOf)], keys: keys.filter(stays) };
}

/** A glob without a slash is more likely one of keys. */
function namesFiles(word: string, folder: string): boolean {
  if (statOf(join(folder, word))) return true;
  return word.includes('/') && isGlob(word) && matchFiles(word, folder).files.length > 0;
}
