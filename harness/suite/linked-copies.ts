import { relative } from 'node:path';
import { realPath } from '../support/paths.js';

/** Of the paths that lead to the same thing, keeps the one with no link in it, or else the first. */
export function withoutLinkedCopies<Found extends { file: string }>(
  all: readonly Found[],
  identify: (found: Found) => string,
  from: string,
): Found[] {
  const isDirect = (file: string): boolean => relative(realPath(from), realPath(file)) === relative(from, file);
  const chosen = new Map<string, Found>();
  for (const found of all) {
    const identity = identify(found);
    if (!chosen.has(identity) || isDirect(found.file)) chosen.set(identity, found);
  }
  const kept = new Set(chosen.values());
  return all.filter((found) => kept.has(found));
}
