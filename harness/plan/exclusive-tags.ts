import type { Implementation } from '../config/config.js';
import type { Case } from '../suite/case.js';
import { ConformError } from '../support/errors.js';

/** Of each set of exclusive tags, the one that an implementation is held to: its own, the one asked for, or the first. */
export function tagsHeldTo(
  { name, onlyTags, skipTags, origin }: Implementation,
  sets: readonly string[][],
  asked: readonly string[],
): Implementation['heldTo'] {
  return sets.flatMap((set) => {
    const candidates = set.filter((tag) => !skipTags.includes(tag));
    const among = (tags: readonly string[]): string[] => candidates.filter((tag) => tags.includes(tag));
    const isOwn = among(onlyTags).length > 0;
    const [tag = candidates[0], another] = among(isOwn ? onlyTags : asked);
    if (another !== undefined) {
      const cause = `${name} cannot be held to both ${tag} and ${another}, which exclude each other`;
      throw new ConformError({ ...(isOwn && origin), cause, fix: 'Name one of them.' });
    }
    return tag === undefined ? [] : { tag, others: set.filter((other) => other !== tag) };
  });
}

/** The tag that keeps an implementation from a case. A case with no tag of a set is for all. */
export function barringTag({ tags }: Case, { heldTo }: Pick<Implementation, 'heldTo'>): string | undefined {
  return heldTo.find(({ tag, others }) => !tags.includes(tag) && others.some((other) => tags.includes(other)))?.tag;
}

/** The cases of a version that nothing is held to are left out, where others are skipped. */
export function withoutBarredCases(cases: Case[], holders: readonly Pick<Implementation, 'heldTo'>[]): Case[] {
  const kept = cases.filter((testCase) => holders.some((holder) => barringTag(testCase, holder) === undefined));
  if (kept.length > 0) return kept;
  const tags = new Set(cases.flatMap((testCase) => testCase.tags));
  const fix = `Name another with --tag. The selected cases have: ${[...tags].join(', ')}.`;
  throw new ConformError({ cause: 'no selected case has the tags that the implementations are held to', fix });
}
