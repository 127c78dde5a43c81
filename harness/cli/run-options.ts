import { existsSync } from 'node:fs';
import type { PlanOptions } from '../run/plan.js';
import type { Flags } from './flags.js';
import type { Shell } from './shell.js';

/** What the flags, the positional words and the environment ask of a run. */
export function toRunOptions(words: readonly string[], flags: Flags, { host, signal }: Shell): PlanOptions {
  const named = [...(flags.lang ?? []), ...(flags.langs ?? [])];
  const fromEnvironment = flags.command === undefined ? (host.env.PACKAGES ?? '').split(/[\s,]+/).filter(Boolean) : [];
  const languages = named.length > 0 ? named : fromEnvironment;
  const suites = words.filter(isSuitePath);
  return {
    ...flags,
    suites,
    keys: [...words.filter((word) => !suites.includes(word)), ...(flags.key ?? [])],
    ids: flags.case,
    languages: languages.length > 0 ? languages : undefined,
    signal,
  };
}

/** A key may hold a slash too, so a word is a path only if it exists or plainly looks like one. */
function isSuitePath(word: string): boolean {
  if (existsSync(word) || /\.tce$|^\.{0,2}[/\\]|\/$/.test(word)) return true;
  const folder = word.slice(0, Math.max(0, word.indexOf('/')));
  return existsSync(folder);
}
