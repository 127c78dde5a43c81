import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Implementation } from '../../config/implementation.js';
import { digest } from '../../support/digest.js';
import { ConformError, reasonOf } from '../../support/errors.js';
import { writeAtomically } from '../../support/files.js';
import type { Host } from '../process/host.js';

const stampSchema = v.object({
  folder: v.string(),
  /** Fingerprints of what it was made from and of what it made; absent when it must not be used again. */
  reusable: v.optional(v.object({ inputs: v.string(), products: v.string() })),
  /** The states of the files that it wrote. With them, a watch can tell the build's own writes from a later save. */
  productStates: v.array(v.tuple([v.string(), v.string()])),
});

/** The record of an implementation's last build. */
export type Stamp = v.InferOutput<typeof stampSchema>;

/**
 * The folder for an implementation's builds. It stays the same when the settings change, so that going back to
 * earlier settings builds again: the build in between may have written into the project.
 */
export function buildsFolderOf({ name, cwd, origin }: Implementation, { cacheFolder }: Host): string {
  const label = name.replace(/\W/g, '_').slice(0, 40);
  return join(cacheFolder, 'builds', `${label}-${digest([name, cwd, origin.file ?? ''])}`);
}

export function stampFile(buildsFolder: string): string {
  return join(buildsFolder, 'stamp.json');
}

export function readStamp(buildsFolder: string): Stamp | undefined {
  return readCacheFile(stampFile(buildsFolder), stampSchema);
}

export function writeStamp(buildsFolder: string, stamp: Stamp): void {
  writeAtomically(stampFile(buildsFolder), JSON.stringify(stamp));
}

/** Undefined if the file is missing or damaged, which costs only a build. */
export function readCacheFile<Data>(file: string, schema: v.GenericSchema<unknown, Data>): Data | undefined {
  try {
    return v.parse(schema, JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return undefined;
  }
}

export function makeCacheFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const fix = 'Set TERRACE_CONFORM_CACHE to a writable folder.';
    throw new ConformError({ file: folder, cause: `cannot make the build cache: ${reasonOf(error)}`, fix });
  }
}
