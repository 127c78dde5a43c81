import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Implementation } from '../../config/config.js';
import { digest } from '../../support/digest.js';
import { ConformError, reasonOf } from '../../support/errors.js';
import { removeFolder, writeAtomically } from '../../support/files.js';
import { fileIdentity, statOf } from '../../support/paths.js';
import type { Workspace } from '../process/workspace.js';
import { withLock } from './lock.js';

export interface Build {
  implementation: Implementation;
  /** Of the sources and the toolchain; undefined when there is no telling whether they changed. */
  fingerprint: () => string | undefined;
  run: (folder: string) => Promise<void>;
  /** The files that the driver's command names, once it is built into this folder. */
  products: (folder: string) => string[];
}

interface Stamp {
  fingerprint: string;
  folder: string;
  products: string;
}

/** Earlier builds stay a while, since another run may still be using one. */
const KEPT_BUILDS = 3;
const FOLDER_PREFIX = 'build-';

/** The folder of an up-to-date build. Each build gets a new one, which counts only once its stamp is written. */
export async function cachedBuild(build: Build, cacheFolder: string, workspace: Workspace): Promise<string> {
  const { name, cwd, build: steps, env, sources, command } = build.implementation;
  const recipe = digest([JSON.stringify([cwd, steps])]);
  const slot = join(
    cacheFolder,
    'builds',
    `${name.replace(/\W/g, '_').slice(0, 40)}-${digest([recipe, JSON.stringify([env, sources, command])])}`,
  );
  const stampFile = join(slot, 'stamp.json');
  const stampOf = (fingerprint: string, folder: string): Stamp => ({
    fingerprint,
    folder,
    products: digest(build.products(folder).map(fileIdentity)),
  });
  const currentFolder = (fingerprint: string | undefined): string | undefined => {
    const stamp = readStamp(stampFile);
    if (!stamp || stamp.fingerprint !== fingerprint || !existsSync(stamp.folder)) return undefined;
    return stamp.products === stampOf(stamp.fingerprint, stamp.folder).products ? stamp.folder : undefined;
  };

  const warm = currentFolder(build.fingerprint());
  if (warm) return warm;
  makeCacheFolder(slot);
  // By recipe, not by slot: two implementations may share a build that writes into their own folder.
  return withLock(join(cacheFolder, 'builds', `${recipe}.lock`), workspace, async () => {
    const fingerprint = build.fingerprint();
    const builtMeanwhile = currentFolder(fingerprint);
    if (builtMeanwhile) return builtMeanwhile;
    rmSync(stampFile, { force: true });
    pruneBuilds(slot);
    const folder = mkdtempSync(join(slot, FOLDER_PREFIX));
    await build.run(folder).catch((error: unknown) => {
      removeFolder(folder);
      throw error;
    });
    // A source saved during the build may or may not be in it.
    if (fingerprint !== undefined && fingerprint === build.fingerprint()) {
      writeAtomically(stampFile, JSON.stringify(stampOf(fingerprint, folder)));
    }
    return folder;
  });
}

function readStamp(file: string): Stamp | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as Stamp;
  } catch {
    return undefined;
  }
}

function makeCacheFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const fix = 'Set TERRACE_CONFORM_CACHE to a writable folder.';
    throw new ConformError({ file: folder, cause: `cannot make the build cache: ${reasonOf(error)}`, fix });
  }
}

function pruneBuilds(slot: string): void {
  const folders = readdirSync(slot)
    .filter((name) => name.startsWith(FOLDER_PREFIX))
    .map((name) => join(slot, name))
    .sort((a, b) => (statOf(b)?.mtimeMs ?? 0) - (statOf(a)?.mtimeMs ?? 0));
  for (const folder of folders.slice(KEPT_BUILDS)) removeFolder(folder);
}
