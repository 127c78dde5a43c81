import { ID_SEPARATOR } from '../results/tally.js';
import type { Shard } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { keysOf, unknownKey, unknownTags } from './check-names.js';
import type { LoadedCases } from './load-cases.js';
import type { SuiteOptions } from './options.js';
import { matchesKey } from './support.js';

/** The cases that pass every filter. A filter that matches nothing is an error, even beside others that do. */
export function selectCases({ cases, named, exclusiveTags }: LoadedCases, options: SuiteOptions): Case[] {
  const { keys = [], tags = [], skipTags = [], grep, ids } = options;
  if (named.length === 0) throw new ConformError({ cause: 'there is no case to run', fix: 'Add an "it" to a suite.' });
  let selected = named;
  if (keys.length > 0) selected = byKeys(selected, keys);
  if (tags.length + skipTags.length > 0) {
    throwIfAny(unknownTags([...tags, ...skipTags], new Set(cases.flatMap((testCase) => testCase.tags))));
    selected = byTags(selected, options, exclusiveTags);
  }
  if (ids !== undefined) selected = byIds(selected, ids);
  if (grep === undefined) return selected;
  selected = selected.filter((testCase) => searchedText(testCase, grep).includes(grep));
  if (selected.length > 0) return selected;
  const fix = 'The match is case-sensitive. "terrace-conform list" shows the names.';
  throw new ConformError({
    cause: `no ${keys.length + tags.length + skipTags.length > 0 ? 'selected ' : ''}case has ${quote(grep)} in its name`,
    fix,
  });
}

/** By a hash of the id alone, so that a case stays in its shard as others come and go. */
export function isInShard(id: string, { index, total }: Shard): boolean {
  let hash = 0x811c9dc5;
  for (let offset = 0; offset < id.length; offset++) hash = Math.imul(hash ^ id.charCodeAt(offset), 0x01000193);
  // FNV-1a, then a mixing step: its low bits alone spread similar ids poorly.
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return ((hash ^ (hash >>> 13)) >>> 0) % total === index - 1;
}

/** The file's name counts only for text that looks like a part of an id, or "test" would match every case. */
function searchedText({ id, name, file }: Case, grep: string): string {
  const looksLikeFile = grep.includes('.tce') || (!file.endsWith('.tce') && /[./]/.test(grep));
  return looksLikeFile || grep.includes(ID_SEPARATOR) ? id : name;
}

function byKeys(cases: Case[], globs: readonly string[]): Case[] {
  const known = keysOf(cases);
  const matching = (glob: string): string[] =>
    known.includes(glob) ? [glob] : known.filter((key) => matchesKey(key, glob));
  throwIfAny(globs.filter((glob) => matching(glob).length === 0).map((glob) => unknownKey(glob, known)));
  const wanted = new Set<string | undefined>(globs.flatMap(matching));
  return cases.filter(({ key }) => wanted.has(key));
}

/** Any one of the wanted tags will do, but an exclusive tag narrows the others: it keeps out the rest of its set. */
function byTags(cases: Case[], { tags: wanted = [], skipTags = [] }: SuiteOptions, sets: readonly string[][]): Case[] {
  const hasOneOf = ({ tags }: Case, names: readonly string[]): boolean => names.some((name) => tags.includes(name));
  const plain = wanted.filter((tag) => !sets.flat().includes(tag));
  const askedSets = sets.map((set) => ({ set, asked: set.filter((tag) => wanted.includes(tag)) }));
  const selected = cases.filter(
    (testCase) =>
      !hasOneOf(testCase, skipTags) &&
      (plain.length === 0 || hasOneOf(testCase, plain)) &&
      askedSets.every(({ set, asked }) => asked.length === 0 || hasOneOf(testCase, asked) || !hasOneOf(testCase, set)),
  );
  const fix = 'Widen the filters.';
  const unmatched = plain.filter((tag) => !selected.some(({ tags }) => tags.includes(tag)));
  throwIfAny(unmatched.map((tag) => ({ cause: `no selected case has the tag ${quote(tag)}`, fix })));
  if (selected.length === 0) throw new ConformError({ cause: 'the tags leave no case', fix });
  return selected;
}

function byIds(cases: Case[], ids: readonly string[]): Case[] {
  const wanted = new Set(ids.length === 0 ? [''] : ids);
  const selected = cases.filter(({ id }) => wanted.delete(id));
  const [unmatched] = wanted;
  if (unmatched === undefined) return selected;
  const fix = suggest(
    unmatched,
    cases.map(({ id }) => id),
    'cases',
  );
  throw new ConformError({ cause: `no case has the id ${quote(unmatched)}`, fix });
}
