import type { Shard } from '../results/types.js';

/** This depends on a hash of the id alone, so that a case stays in its shard as others come and go. */
export function isInShard(id: string, { index, total }: Shard): boolean {
  let hash = 0x811c9dc5;
  for (let offset = 0; offset < id.length; offset++) hash = Math.imul(hash ^ id.charCodeAt(offset), 0x01000193);
  // The hash is FNV-1a. Its low bits spread similar ids poorly, so the high bits are mixed in.
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return ((hash ^ (hash >>> 13)) >>> 0) % total === index - 1;
}
