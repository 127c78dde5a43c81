import { existsSync } from 'node:fs';
import { hasCustomImplementation } from '../plan/custom-implementation.js';
import type { PlanOptions } from '../plan/options.js';
import { toSlashes } from '../support/paths.js';
import { printable } from '../support/printable.js';
import type { CliContext } from './context.js';
import type { Flags } from './flags.js';

/** What the flags, the positional words and the environment ask of a run. */
export function toRunOptions(words: readonly string[], flags: Flags, { host, signal }: CliContext): PlanOptions {
  const named = [...(flags.lang ?? []), ...(flags.langs ?? [])];
  const fromEnvironment = !hasCustomImplementation(flags)
    ? (host.env.PACKAGES ?? '').split(/[\s,]+/).filter(Boolean)
    : [];
  const languages = named.length > 0 ? named : fromEnvironment;
  const suites = words.filter(isSuitePath);
  return {
    ...flags,
    suites,
    keys: [...words.filter((word) => !isSuitePath(word)), ...(flags.key ?? [])],
    tags: flags.tag,
    skipTags: flags.skipTag,
    ids: flags.case,
    languages: languages.length > 0 ? languages : undefined,
    signal,
    words,
    onFetch: (url) => process.stderr.write(`Fetching the suite from ${printable(url)} into the cache...\n`),
  };
}

/** A key may hold a slash too, so a word is a path only if it exists or plainly looks like one. */
function isSuitePath(typed: string): boolean {
  const word = toSlashes(typed);
  if (existsSync(word) || /\.tce$|^\.{0,2}[/\\]|\/$/.test(word)) return true;
  const folder = word.slice(0, Math.max(0, word.indexOf('/')));
  return existsSync(folder);
}
