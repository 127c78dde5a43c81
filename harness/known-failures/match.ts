import { isFailure } from '../results/tally.js';
import type { Outcome } from '../results/types.js';
import { wildcardMatcher, wildcardParts } from '../support/wildcard.js';
import type { Entry } from './read.js';

/** Finds the entry that lists a case. An exact id comes before a wildcard, so that its reason is the one shown. */
export function entryFinder(entries: readonly Entry[]): (id: string) => Entry | undefined {
  if (entries.length === 0) return () => undefined;
  const exact = new Map<string, Entry>();
  const wild: { entry: Entry; matches: (id: string) => boolean }[] = [];
  for (const entry of entries) {
    const id = exactId(entry);
    if (id === undefined) wild.push({ entry, matches: wildcardMatcher(entry.pattern) });
    else exact.set(id, entry);
  }
  const byAlias = new Map(entries.flatMap((entry) => (entry.aliasOf ?? []).map((id) => [id, entry] as const)));
  return (id) => exact.get(id) ?? wild.find(({ matches }) => matches(id))?.entry ?? byAlias.get(id);
}

export function idsMatching(entry: Entry, ids: ReadonlySet<string>): string[] {
  if (entry.aliasOf) return entry.aliasOf;
  const id = exactId(entry);
  if (id !== undefined) return ids.has(id) ? [id] : [];
  return [...ids].filter(wildcardMatcher(entry.pattern));
}

/** What an outcome becomes when an entry lists its case. Only the implementation's own failure can be excused. */
export function applyEntry(outcome: Outcome, entry: Entry | undefined): Outcome {
  if (!entry || outcome.unreached || outcome.blame) return outcome;
  const { status } = outcome;
  const flaky = entry.flaky && { flaky: true };
  if (isFailure(status))
    return { ...outcome, ...flaky, status: 'known-failure', failedAs: status, reason: entry.reason };
  if (status !== 'passed') return outcome;
  if (flaky) return { ...outcome, ...flaky };
  const message = 'passes, but is listed as a known failure. Remove the entry, or run --update-known-failures';
  return { status: 'unexpected-pass', message, reason: entry.reason };
}

/** The one id that an entry names, unless it has wildcards. */
export function exactId({ pattern }: Entry): string | undefined {
  const parts = wildcardParts(pattern);
  return parts.length === 1 ? parts[0] : undefined;
}
