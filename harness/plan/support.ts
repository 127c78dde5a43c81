import picomatch from 'picomatch';
import type { Implementation } from '../config/config.js';
import type { Case } from '../suite/case.js';

type Support = Pick<Implementation, 'name' | 'onlyTags' | 'skipTags' | 'keys' | 'heldTo'>;

/** Why an implementation is not asked a case: the case's own `skip`, or a tag or key that it does not support. */
export function skipReason({ skip, tags, key }: Case, implementation: Support): string | undefined {
  if (skip !== undefined) return skip;
  const { name, onlyTags, skipTags, keys, heldTo } = implementation;
  const unsupported = skipTags.find((tag) => tags.includes(tag));
  if (unsupported !== undefined) return `${name} does not support the tag ${unsupported}`;
  if (heldTo && !tags.includes(heldTo.tag) && heldTo.others.some((tag) => tags.includes(tag))) {
    return `${name} is held to ${heldTo.tag}`;
  }
  if (onlyTags.length > 0 && !onlyTags.some((tag) => tags.includes(tag))) {
    return `${name} supports only the cases tagged ${onlyTags.join(' or ')}`;
  }
  if (key !== undefined && keys.length > 0 && !keys.some((glob) => matchesKey(key, glob))) {
    return `${name} does not support the key ${key}`;
  }
  return undefined;
}

const matchers = new Map<string, (key: string) => boolean>();

export function matchesKey(key: string, glob: string): boolean {
  if (key === glob || !/[*?[{]/.test(glob)) return key === glob;
  const matcher = matchers.get(glob) ?? picomatch(glob, { bash: true, dot: true });
  matchers.set(glob, matcher);
  return matcher(key);
}
