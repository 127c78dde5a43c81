import { type Implementation, keysWithFunctions } from '../config/implementation.js';
import type { Case } from '../suite/case.js';
import { barringTag } from './exclusive-tags.js';
import { matchesKey } from './match-key.js';

type Support = Pick<Implementation, 'name' | 'onlyTags' | 'skipTags' | 'keys' | 'testedOn' | 'call'>;

/** Why an implementation is not asked a case: the case's own `skip`, or a tag or key that it does not support. */
export function skipReason(testCase: Case, implementation: Support): string | undefined {
  const { skip, tags, key } = testCase;
  if (skip !== undefined) return skip;
  const { name, onlyTags, skipTags, keys, testedOn } = implementation;
  const unsupported = skipTags.find((tag) => tags.includes(tag));
  if (unsupported !== undefined) return `${name} does not support the tag ${unsupported}`;
  const barring = barringTag(testCase, implementation);
  if (barring !== undefined) return `${name} is tested only on ${barring}`;
  const required = onlyTags.filter((tag) => !testedOn.some((version) => version.tag === tag));
  if (required.length > 0 && !required.some((tag) => tags.includes(tag))) {
    return `${name} supports only the cases tagged ${required.join(' or ')}`;
  }
  const ownKeys = keysWithFunctions(implementation);
  if (key === undefined) return ownKeys && `${name} has a function for each key, and none for a case with no key`;
  const isListed = keys.length === 0 || keys.some((glob) => matchesKey(key, glob));
  return isListed && (!ownKeys || ownKeys.includes(key)) ? undefined : `${name} does not support the key ${key}`;
}
