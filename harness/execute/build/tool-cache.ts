// `${cache}` is kept from build to build for a tool that knows what is out of date. Such tools go by files' times, and
// trust their own output, so the folder is emptied whenever that could mislead them.
import { basename, join } from 'node:path';
import * as v from 'valibot';
import type { Implementation } from '../../config/implementation.js';
import { removeFolder, writeAtomically } from '../../support/files.js';
import { isInside, statOf } from '../../support/paths.js';
import type { Host } from '../process/host.js';
import { contentHashes } from './contents.js';
import { buildsFolderOf, makeCacheFolder, readCacheFile } from './stamp.js';

const hashesSchema = v.array(v.tuple([v.string(), v.string()]));
const recordSchema = v.object({
  recipe: v.string(),
  startedMs: v.number(),
  /** The files that the last build read, with their hashes. */
  inputs: hashesSchema,
  /** The program's files in the folder, as the last build left them. */
  products: hashesSchema,
});

/** What the folder's content was made from. */
type CacheRecord = v.InferOutput<typeof recordSchema>;

export interface NextBuild {
  /** A fingerprint of the build's commands and tools. */
  recipe: string;
  /** The hash of each file that it reads. */
  inputs: ReadonlyMap<string, string>;
  rebuild: boolean;
}

/** An editor's auto-saves come and go, and its backups look old, but nothing is compiled from them. */
const EDITOR_COPY = /^#.*#$|~$/;

export function toolCacheOf(implementation: Implementation, host: Host): string {
  return join(buildsFolderOf(implementation, host), 'cache');
}

export function usesToolCache({ build, command, requires, env, version, outputs }: Implementation): boolean {
  return JSON.stringify([build, command, requires, env, version, outputs]).includes('${cache}');
}

/** Makes the folder ready for a build. The record is written first, since a build that fails writes there too. */
export function prepareToolCache(folder: string, next: NextBuild): void {
  const last = readRecord(folder);
  const inputs = new Map([...next.inputs].filter(([file]) => !EDITOR_COPY.test(basename(file))));
  if (!last || !canKeep(folder, last, { ...next, inputs })) removeFolder(folder);
  makeCacheFolder(folder);
  writeRecord(folder, { recipe: next.recipe, startedMs: Date.now(), inputs: [...inputs], products: [] });
}

/** Notes what a build that succeeded has left in the folder for the program. */
export function recordToolCache(folder: string, products: readonly string[]): void {
  const record = readRecord(folder);
  const inFolder = products.filter((file) => isInside(file, folder));
  if (record) writeRecord(folder, { ...record, products: [...hashProducts(folder, inFolder)] });
}

function canKeep(folder: string, last: CacheRecord, { recipe, inputs, rebuild }: NextBuild): boolean {
  if (rebuild || last.recipe !== recipe) return false;
  // A file that is gone has no time to go by, so what was made from it may stay.
  if (last.inputs.some(([file]) => !inputs.has(file))) return false;
  // `mv old.rs main.rs` and `cp -p` add or change a source, and leave it looking older than the last build.
  const lastHashes = new Map(last.inputs);
  const isBackdated = ([file, hash]: [string, string]): boolean =>
    lastHashes.get(file) !== hash && (statOf(file)?.mtimeMs ?? 0) <= last.startedMs;
  if ([...inputs].some(isBackdated)) return false;

  const productFiles = last.products.map(([file]) => file);
  const products = hashProducts(folder, productFiles);
  return last.products.every(([file, hash]) => products.get(file) === hash);
}

function hashProducts(folder: string, files: readonly string[]): Map<string, string> {
  return contentHashes(files, `${folder}-hashes.json`);
}

function readRecord(folder: string): CacheRecord | undefined {
  return readCacheFile(`${folder}.json`, recordSchema);
}

function writeRecord(folder: string, record: CacheRecord): void {
  writeAtomically(`${folder}.json`, JSON.stringify(record));
}
