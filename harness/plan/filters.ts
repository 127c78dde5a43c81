import { ID_SEPARATOR } from '../results/tally.js';
import type { Shard } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { filterWithCopies } from '../suite/load.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { keysOf, unknownKeys, unknownTags } from './check-names.js';
import type { LoadedCases } from './load-cases.js';
import { matchesKey } from './match-key.js';
import type { SuiteOptions } from './options.js';

/** The cases that pass every filter. A filter that matches nothing is an error, even beside others that do. */
export function applyFilters(loaded: LoadedCases, options: SuiteOptions, exclusiveTags: readonly string[][]): Case[] {
  const { keys = [], tags = [], skipTags = [], grep, ids } = options;
  let cases = loaded.named;
  if (cases.length === 0) throw new ConformError({ cause: 'there is no case to run', fix: 'Add an "it" to a suite.' });
  if (keys.length > 0) cases = byKeys(cases, keys);
  if (tags.length + skipTags.length > 0) {
    throwIfAny(unknownTags([...tags, ...skipTags], new Set(loaded.cases.flatMap((testCase) => testCase.tags))));
    cases = byTags(cases, options, exclusiveTags);
  }
  if (ids !== undefined) cases = byIds(cases, ids, loaded.aliases);
  if (grep === undefined) return cases;

  const matching = filterWithCopies(cases, loaded, (testCase) => searchedText(testCase, grep).includes(grep));
  if (matching.length > 0) return matching;
  const hasOtherFilters = keys.length + tags.length + skipTags.length > 0;
  const cause = `no ${hasOtherFilters ? 'selected ' : ''}case has ${quote(grep)} in its name`;
  throw new ConformError({ cause, fix: 'The match is case-sensitive. "terrace-conform list" shows the names.' });
}

/** The file's name is searched only for text that looks like a part of an id. Otherwise "test" would match every case. */
function searchedText({ id, name, file }: Case, grep: string): string {
  const looksLikeFile = grep.includes('.tce') || (!file.endsWith('.tce') && /[./]/.test(grep));
  return looksLikeFile || grep.includes(ID_SEPARATOR) ? id : name;
}

function byKeys(cases: Case[], globs: readonly string[]): Case[] {
  const known = keysOf(cases);
  throwIfAny(unknownKeys(globs, known));
  // A key that holds wildcard characters selects only itself.
  const keysMatching = (glob: string): string[] =>
    known.includes(glob) ? [glob] : known.filter((key) => matchesKey(key, glob));
  const wanted = new Set<string | undefined>(globs.flatMap(keysMatching));
  return cases.filter(({ key }) => wanted.has(key));
}

/** A case needs any one of the plain tags. An exclusive tag keeps out the cases that have only others of its set. */
function byTags(cases: Case[], { tags: asked = [], skipTags = [] }: SuiteOptions, sets: readonly string[][]): Case[] {
  const hasOneOf = ({ tags }: Case, names: readonly string[]): boolean => names.some((name) => tags.includes(name));
  const plainTags = asked.filter((tag) => !sets.flat().includes(tag));
  const askedSets = sets.filter((set) => set.some((tag) => asked.includes(tag)));
  const isOfOtherVersion = (testCase: Case): boolean =>
    askedSets.some((set) => {
      const own = set.filter((tag) => testCase.tags.includes(tag));
      return own.length > 0 && !own.some((tag) => asked.includes(tag));
    });
  const selected = cases.filter(
    (testCase) =>
      !hasOneOf(testCase, skipTags) &&
      (plainTags.length === 0 || hasOneOf(testCase, plainTags)) &&
      !isOfOtherVersion(testCase),
  );
  const fix = 'Widen the filters.';
  const unmatched = plainTags.filter((tag) => !selected.some(({ tags }) => tags.includes(tag)));
  throwIfAny(unmatched.map((tag) => ({ cause: `no selected case has the tag ${quote(tag)}`, fix })));
  if (selected.length === 0) throw new ConformError({ cause: 'the tags leave no case', fix });
  return selected;
}

function byIds(cases: Case[], ids: readonly string[], aliases: LoadedCases['aliases']): Case[] {
  const byId = new Map(cases.map((testCase) => [testCase.id, testCase]));
  const wanted = new Set<Case>();
  for (const id of ids.length === 0 ? [''] : ids) {
    const testCase = byId.get(id) ?? byId.get(aliases.get(id)?.id ?? id);
    if (!testCase)
      throw new ConformError({ cause: `no case has the id ${quote(id)}`, fix: suggest(id, byId.keys(), 'cases') });
    wanted.add(testCase);
  }
  return cases.filter((testCase) => wanted.has(testCase));
}

/** This depends on a hash of the id alone, so that a case stays in its shard as others come and go. */
export function isInShard(id: string, { index, total }: Shard): boolean {
  let hash = 0x811c9dc5;
  for (let offset = 0; offset < id.length; offset++) hash = Math.imul(hash ^ id.charCodeAt(offset), 0x01000193);
  // The hash is FNV-1a. Its low bits spread similar ids poorly, so the high bits are mixed in.
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return ((hash ^ (hash >>> 13)) >>> 0) % total === index - 1;
}
