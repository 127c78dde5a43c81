import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Implementation } from '../../config/implementation.js';
import { digest } from '../../support/digest.js';
import { removeFolder } from '../../support/files.js';
import { displayPath, statOf } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import type { Host } from '../process/host.js';
import type { Workspace } from '../process/workspace.js';
import { contentHashes } from './contents.js';
import { environmentDigest } from './environment.js';
import { buildContextOf } from './exec-context.js';
import { changedFiles, type FileStates, fileStates } from './file-states.js';
import { withLock } from './lock.js';
import { builtFiles, programFiles, stepsOf } from './program-files.js';
import { buildsFolderOf, makeCacheFolder, readStamp, stampFile, writeStamp } from './stamp.js';
import { prepareToolCache, recordToolCache, toolCacheOf, usesToolCache } from './tool-cache.js';
import { toolsDigest } from './toolchain.js';

export interface Build {
  implementation: Implementation;
  host: Host;
  /** Build again, even if the cache is up to date. */
  rebuild: boolean;
  run: (folder: string) => Promise<void>;
}

export interface Built {
  folder: string;
  warning?: string | undefined;
}

/** The current state of all that a build depends on. */
interface Inputs {
  fingerprint: string;
  /** A fingerprint of the build's commands and tools alone. */
  recipe: string;
  hashes: Map<string, string>;
  states: FileStates;
  products: string[];
}

/** Earlier builds stay a while, since another run may still be using one. */
const KEPT_BUILDS = 3;
const FOLDER_PREFIX = 'build-';

/** An up-to-date build. Each build gets a new folder, which counts only once its stamp is written. */
export async function cachedBuild(build: Build, workspace: Workspace): Promise<Built> {
  const { implementation, host } = build;
  if (stepsOf(implementation).length === 0) return withoutBuild(build);
  const buildsFolder = buildsFolderOf(implementation, host);
  const cached = findCachedBuild(build, buildsFolder);
  if (cached) return cached;
  makeCacheFolder(buildsFolder);
  // The lock is for the commands, not the implementation: two may share a build that writes into the project.
  const commandsDigest = digest([JSON.stringify([implementation.cwd, implementation.build])]);
  const lock = join(host.cacheFolder, 'builds', `${commandsDigest}.lock`);
  return withLock(lock, workspace, async () => findCachedBuild(build, buildsFolder) ?? runBuild(build, buildsFolder));
}

/** A program that has no build may keep files in `${cache}` too. */
function withoutBuild(build: Build): Built {
  const toolCache = toolCacheIfUsed(build);
  if (toolCache && build.rebuild) removeFolder(toolCache);
  if (toolCache) makeCacheFolder(toolCache);
  return { folder: '' };
}

function toolCacheIfUsed({ implementation, host }: Build): string | undefined {
  return usesToolCache(implementation) ? toolCacheOf(implementation, host) : undefined;
}

function findCachedBuild(build: Build, buildsFolder: string): Built | undefined {
  const stamp = readStamp(buildsFolder);
  if (build.rebuild || !stamp?.reusable || !existsSync(stamp.folder)) return undefined;
  const toolCache = toolCacheIfUsed(build);
  if (toolCache && !existsSync(toolCache)) return undefined;
  const { fingerprint, products } = readInputs(build, buildsFolder);
  if (stamp.reusable.inputs !== fingerprint) return undefined;
  if (stamp.reusable.products !== productsDigest(products, stamp.folder, buildsFolder)) return undefined;
  return { folder: stamp.folder };
}

async function runBuild(build: Build, buildsFolder: string): Promise<Built> {
  const { implementation, host } = build;
  const before = readInputs(build, buildsFolder);
  rmSync(stampFile(buildsFolder), { force: true });
  pruneBuilds(buildsFolder);
  const toolCache = toolCacheIfUsed(build);
  if (toolCache) {
    prepareToolCache(toolCache, { recipe: before.recipe, inputs: before.hashes, rebuild: build.rebuild });
  }
  const folder = mkdtempSync(join(buildsFolder, FOLDER_PREFIX));
  try {
    await build.run(folder);
  } catch (error) {
    removeFolder(folder);
    writeStamp(buildsFolder, { folder, productStates: [...fileStates(programFiles(implementation, host).products)] });
    throw error;
  }
  const { fingerprint, states, products } = readInputs(build, buildsFolder);
  if (toolCache) recordToolCache(toolCache, products);
  // A source that was saved during the build may or may not be in it, even if the save was undone.
  const touched = changedFiles(before.states, states);
  const hasSources = implementation.sources.length > 0;
  const isReusable = hasSources && touched.length === 0 && fingerprint === before.fingerprint;
  const reusable = isReusable
    ? { inputs: fingerprint, products: productsDigest(products, folder, buildsFolder) }
    : undefined;
  writeStamp(buildsFolder, { folder, reusable, productStates: [...fileStates(products)] });
  const rewritten = hasSources ? touched.find((file) => before.states.has(file) && states.has(file)) : undefined;
  return { folder, warning: rewritten && explainRewrite(rewritten, implementation) };
}

function readInputs({ implementation, host }: Build, buildsFolder: string): Inputs {
  const { env, sources, outputs, command } = implementation;
  const { inputs, products } = programFiles(implementation, host);
  const states = fileStates(inputs);
  const hashes = contentHashes(inputs, join(buildsFolder, 'inputs.json'));
  const tools = toolsDigest(implementation, host);
  const fingerprint = digest([
    JSON.stringify([stepsOf(implementation), env, sources, outputs, command]),
    tools,
    environmentDigest(buildContextOf(implementation, host).env),
    digest([...hashes].flat()),
  ]);
  return { fingerprint, recipe: digest([JSON.stringify(implementation.build), tools]), hashes, states, products };
}

function productsDigest(products: readonly string[], folder: string, buildsFolder: string): string {
  const hashes = contentHashes([...products, ...builtFiles(folder)], join(buildsFolder, 'products.json'));
  return digest([...hashes].flat());
}

function explainRewrite(file: string, { name }: Implementation): string {
  const cause = `${displayPath(file)} changed while ${name} was being built, so the next run builds again`;
  return `${printable(cause)}\n  If the build writes it, list it under "outputs".`;
}

function pruneBuilds(buildsFolder: string): void {
  const folders = readdirSync(buildsFolder)
    .filter((name) => name.startsWith(FOLDER_PREFIX))
    .map((name) => join(buildsFolder, name))
    .sort((a, b) => (statOf(b)?.mtimeMs ?? 0) - (statOf(a)?.mtimeMs ?? 0));
  for (const folder of folders.slice(KEPT_BUILDS)) removeFolder(folder);
}
