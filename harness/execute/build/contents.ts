import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { writeAtomically } from '../../support/files.js';
import { statOf } from '../../support/paths.js';
import { stateOf } from './file-states.js';

type HashCache = Record<string, { state: string; hash: string }>;

/** A file system's clock may tick this slowly, so a younger file can change again and keep its times. */
const CLOCK_TICK_MS = 2000;
const CHUNK_BYTES = 2 ** 20;

/**
 * A hash of each file's content and permission to run, in order of name. As in git's index, `hashesFile` keeps each
 * file's hash beside its state, so that only a file which was touched is read again.
 */
export function contentHashes(files: readonly string[], hashesFile: string): Map<string, string> {
  const cached = readHashes(hashesFile);
  const updated: HashCache = {};
  let hasNewHashes = false;
  const entries = [...new Set(files)].sort().map((file): [string, string] => {
    const stats = statOf(file);
    if (!stats?.isFile()) return [file, 'absent'];
    const state = stateOf(stats);
    const cachedHash = cached[file]?.state === state ? cached[file].hash : undefined;
    const isOldEnough = Date.now() - stats.ctimeMs > CLOCK_TICK_MS;
    const hash = cachedHash ?? hashOf(file);
    if (hash && isOldEnough) {
      updated[file] = { state, hash };
      hasNewHashes ||= !cachedHash;
    }
    // A file that cannot be read is never known to be unchanged, so it gets a random hash.
    return [file, `${stats.mode & 0o111} ${hash ?? randomUUID()}`];
  });
  if (hasNewHashes) writeHashes(hashesFile, updated);
  return new Map(entries);
}

const chunk = Buffer.allocUnsafe(CHUNK_BYTES);

function hashOf(file: string): string | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const hash = createHash('sha256');
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      hash.update(chunk.subarray(0, size));
    }
    return hash.digest('base64');
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readHashes(file: string): HashCache {
  try {
    return { ...JSON.parse(readFileSync(file, 'utf8')) };
  } catch {
    return {};
  }
}

function writeHashes(file: string, hashes: HashCache): void {
  try {
    writeAtomically(file, JSON.stringify(hashes));
  } catch {
    // A cache that cannot be written still serves the builds that it holds.
  }
}
