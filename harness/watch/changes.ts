// A watch polls its files. File events silently stop when a file is replaced, a folder is removed, or a system limit is
// reached, and many mounted file systems send none.
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { globSync } from 'tinyglobby';
import { changedFiles, type FileStates, fileStates } from '../execute/build/file-states.js';
import { statOf } from '../support/paths.js';
import type { Dependencies } from './dependencies.js';

export interface WaitOptions {
  paths: readonly string[];
  /** The paths' states from before the plan was read, so that no save since then is missed. */
  since: FileStates;
  /** How long it took to read the plan. */
  readingMs: number;
  isCancelled: () => boolean;
}

const POLL_MS = 100;
/** An editor, or git, saves in several steps. */
const SETTLE_MS = 60;
const MAX_SETTLE_STEPS = 20;
const REREAD_MS = 3000;
/** The wait is this many times as long as the work, so that even a large project takes a small share of one core. */
const POLL_BACKOFF = 15;
const REREAD_BACKOFF = 30;

/** The files that a plan depends on, and the folders in which a new one could appear. */
export function watchedPaths({ plan, programs, comparatorFiles }: Dependencies): string[] {
  const { config, known, loaded } = plan;
  const files = new Set([
    config.file,
    ...(known ? [known.file] : []),
    ...loaded.sideFiles,
    ...comparatorFiles,
    ...[...programs].flatMap(([{ messages }, state]) => [...state.files.keys(), ...(messages ? [messages] : [])]),
  ]);
  const folders = [
    ...[...files].filter((file) => statOf(file)?.isFile()).map(dirname),
    ...loaded.roots.flatMap(withSubfolders),
  ];
  return [...new Set([...files, ...folders])];
}

/**
 * Returns when one of the paths has changed, and after a few seconds in any case. The paths only make a watch quick:
 * it reads the whole plan again each time, so it also notices a change to a file that is not among them.
 */
export async function waitForChange({ paths, since, readingMs, isCancelled }: WaitOptions): Promise<void> {
  const end = performance.now() + Math.max(REREAD_MS, REREAD_BACKOFF * readingMs);
  let nextPoll = 0;
  while (!isCancelled() && performance.now() < end) {
    if (performance.now() >= nextPoll) {
      const started = performance.now();
      const states = fileStates(paths);
      if (changedFiles(since, states).length > 0) return waitUntilStable(paths, states);
      nextPoll = started + POLL_BACKOFF * (performance.now() - started);
    }
    await sleep(POLL_MS);
  }
}

async function waitUntilStable(paths: readonly string[], first: FileStates): Promise<void> {
  let states = first;
  for (let step = 0; step < MAX_SETTLE_STEPS; step++) {
    await sleep(SETTLE_MS);
    const earlier = states;
    states = fileStates(paths);
    if (changedFiles(earlier, states).length === 0) return;
  }
}

function withSubfolders(root: string): string[] {
  if (!statOf(root)?.isDirectory()) return [root];
  return [root, ...globSync('**', { cwd: root, absolute: true, onlyDirectories: true, ignore: '**/node_modules/**' })];
}
