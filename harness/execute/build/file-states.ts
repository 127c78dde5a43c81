import type { Stats } from 'node:fs';
import { statOf } from '../../support/paths.js';

/** By path. A file that is absent has no entry. */
export type FileStates = Map<string, string>;

export function fileStates(files: Iterable<string>): FileStates {
  const states: FileStates = new Map();
  for (const file of files) {
    const stats = statOf(file);
    if (stats) states.set(file, stateOf(stats));
  }
  return states;
}

/** Changes at every write, also one that is undone or that puts the old time back: no program can set `ctime`. */
export function stateOf({ ino, size, mode, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mode} ${mtimeMs} ${ctimeMs}`;
}

/** The files that were written, made or removed between the two. */
export function changedFiles(before: FileStates, after: FileStates): string[] {
  const removed = [...before.keys()].filter((file) => !after.has(file));
  return [...after.keys()].filter((file) => before.get(file) !== after.get(file)).concat(removed);
}
