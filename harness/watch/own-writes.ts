import { changedFiles, type FileStates } from '../execute/build/file-states.js';
import type { Dependencies } from './dependencies.js';

/**
 * A file that changes during a run is a reason for another. When it is the program that writes it, a log among its
 * sources for instance, that would never end, and only the repetition tells it from a person who goes on saving.
 */
export interface Repeats {
  /** The runs in a row during which a program's files changed. */
  count: number;
  /** The files whose save started the first of those runs. */
  saved: readonly string[];
}

const MAX_REPEATS = 3;
/** A file that also changes between runs is far more likely being edited. */
const MAX_REPEATS_OF_SAVED = 25;

/** One of the files that changed during the last run, if the runs themselves must be writing them. */
export function findOwnWrite({ count, saved }: Repeats, changed: readonly string[]): string | undefined {
  const limit = changed.some((file) => saved.includes(file)) ? MAX_REPEATS_OF_SAVED : MAX_REPEATS;
  return count >= limit ? changed[0] : undefined;
}

export function changedPrograms(before: Dependencies, after: Dependencies): string[] {
  const filesOf = ({ programs }: Dependencies): FileStates =>
    new Map([...programs.values()].flatMap(({ files }) => [...files]));
  return changedFiles(filesOf(before), filesOf(after));
}
