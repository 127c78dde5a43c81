import { gradeOf, isFailure } from '../results/statuses.js';
import type { Outcome } from '../results/types.js';
import { addTo } from '../support/maps.js';
import { wildcardIndex, wildcardParts } from '../support/wildcard.js';
import type { Entry } from './read.js';

/** Finds the entry that lists a case. An exact id comes before a wildcard, so that its reason is the one shown. */
export function entryFinder(entries: readonly Entry[]): (id: string) => Entry | undefined {
  if (entries.length === 0) return () => undefined;
  const exact = new Map(entries.map((entry) => [exactId(entry), entry]));
  const findWildcards = wildcardFinder(entries);
  const byAlias = new Map(entries.flatMap((entry) => (entry.aliasOf ?? []).map((id) => [id, entry] as const)));
  return (id) => exact.get(id) ?? findWildcards(id)[0] ?? byAlias.get(id);
}

/** The ids that each entry lists. An entry that lists none of them is left out of the map. */
export function idsByEntry(entries: readonly Entry[], ids: Iterable<string>): Map<Entry, string[]> {
  const found = new Map<Entry, string[]>();
  if (entries.length === 0) return found;
  for (const entry of entries) if (entry.aliasOf) found.set(entry, [...entry.aliasOf]);
  const exact = new Map<string | undefined, Entry[]>();
  for (const entry of entries) addTo(exact, exactId(entry), entry);
  const findWildcards = wildcardFinder(entries);
  for (const id of ids) {
    for (const entry of [...(exact.get(id) ?? []), ...findWildcards(id)]) addTo(found, entry, id);
  }
  return found;
}

/** What an outcome becomes when an entry lists its case. Only the implementation's own failure can be excused. */
export function applyEntry(outcome: Outcome, entry: Entry | undefined): Outcome {
  if (!entry || outcome.unreached || outcome.blame) return outcome;
  const { status } = outcome;
  const flaky = entry.flaky && { flaky: true };
  const explanation = { reason: entry.reason, ...(entry.link && { link: entry.link }) };
  if (isFailure(status)) return { ...outcome, ...flaky, status: 'known-failure', failedAs: status, ...explanation };
  if (gradeOf(status) !== 'passed') return outcome;
  if (flaky) return { ...outcome, ...flaky };
  const message = 'passes, but is listed as a known failure. Remove the entry, or run --update-known-failures';
  return { status: 'unexpected-pass', message, ...explanation };
}

/** The one id that an entry names, unless it has wildcards. */
export function exactId({ pattern }: Entry): string | undefined {
  const parts = wildcardParts(pattern);
  return parts.length === 1 ? parts[0] : undefined;
}

function wildcardFinder(entries: readonly Entry[]): (id: string) => Entry[] {
  const wildcards = entries.filter((entry) => exactId(entry) === undefined);
  return wildcardIndex(wildcards, ({ pattern }) => pattern);
}
