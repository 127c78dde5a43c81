// Exclusive tags stand for the versions of a format. Each implementation is tested with one tag of each set.
import type { Implementation } from '../config/implementation.js';
import type { Case } from '../suite/case.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { matchesKey } from './match-key.js';
import type { SuiteOptions } from './options.js';

export type TagSupport = Pick<Implementation, 'onlyTags' | 'skipTags'>;

/** The tag of each set that an implementation is tested with. */
export function tagsTestedOn(
  implementation: Implementation,
  sets: readonly string[][],
  asked: readonly string[],
): Implementation['testedOn'] {
  return sets.flatMap((set) => {
    const [tag, secondTag] = chosenTags(implementation, set, asked);
    if (tag === undefined) return [];
    if (secondTag === undefined) return { tag, others: set.filter((other) => other !== tag) };
    const cause = `${implementation.name} cannot be tested on both ${tag} and ${secondTag}, which exclude each other`;
    const origin = implementation.onlyTags.includes(tag) ? implementation.origin : {};
    throw new ConformError({ ...origin, cause, fix: 'Name one of them.' });
  });
}

/** The version that keeps an implementation from a case. A case with no tag of a set is for every version. */
export function barringTag({ tags }: Case, { testedOn }: Pick<Implementation, 'testedOn'>): string | undefined {
  return testedOn.find(({ tag, others }) => !tags.includes(tag) && others.some((other) => tags.includes(other)))?.tag;
}

/** The cases that belong to a version which at least one of these implementations is tested with. */
export function casesOfTestedVersions(
  cases: Case[],
  implementations: readonly TagSupport[],
  sets: readonly string[][],
  options: SuiteOptions,
): Case[] {
  if (sets.length === 0) return cases;
  const choices = implementations.map((one) =>
    sets.map((set) => ({ set, chosen: chosenTags(one, set, options.tags) })),
  );
  const fits = ({ tags }: Case, { set, chosen }: { set: string[]; chosen: string[] }): boolean =>
    chosen.length === 0 || chosen.some((tag) => tags.includes(tag)) || !set.some((tag) => tags.includes(tag));
  const kept = cases.filter((testCase) => choices.some((own) => own.every((choice) => fits(testCase, choice))));
  checkFiltersStillMatch(cases, kept, options, sets.flat());
  return kept;
}

/** The tags of a set that an implementation names, or else those that --tag names, or else the first. */
function chosenTags(
  { onlyTags, skipTags }: TagSupport,
  set: readonly string[],
  asked: readonly string[] = [],
): string[] {
  const supported = set.filter((tag) => !skipTags.includes(tag));
  for (const wanted of [onlyTags, asked]) {
    const tags = supported.filter((tag) => wanted.includes(tag));
    if (tags.length > 0) return tags;
  }
  return supported.slice(0, 1);
}

/** A case, key or tag that was asked for by name must not be dropped in silence. */
function checkFiltersStillMatch(all: Case[], kept: Case[], options: SuiteOptions, versions: readonly string[]): void {
  if (kept.length === all.length) return;
  const fixFor = (cases: readonly Case[]): string => {
    const tags = versions.filter((version) => cases.some(({ tags }) => tags.includes(version)));
    return `Name another with --tag. The selected cases have: ${tags.join(', ')}.`;
  };
  if (kept.length === 0) {
    const cause = 'no selected case has the tags that the implementations are tested on';
    throw new ConformError({ cause, fix: fixFor(all) });
  }
  const { ids = [], keys = [], tags = [] } = options;
  const filters = [
    ...ids.map((id) => ({ name: id, matches: (one: Case) => one.id === id })),
    ...keys.map((glob) => ({ name: glob, matches: ({ key }: Case) => key !== undefined && matchesKey(key, glob) })),
    ...tags.map((tag) => ({ name: tag, matches: (one: Case) => !versions.includes(tag) && one.tags.includes(tag) })),
  ];
  throwIfAny(
    filters
      .filter(({ matches }) => !kept.some(matches) && all.some(matches))
      .map(({ name, matches }) => ({
        cause: `${quote(name)} selects only cases of a version that no implementation is tested on`,
        fix: fixFor(all.filter(matches)),
      })),
  );
}
