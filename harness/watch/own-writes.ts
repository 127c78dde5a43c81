// A file that changes during a run is a reason for another run. If the program itself writes the file, such as a log
// among its sources, that would never end. Only the repetition tells it from a person who keeps saving.
import { changedFiles, type FileStates } from '../execute/build/file-states.js';
import type { Dependencies } from './dependencies.js';

/** A series of runs during each of which a program's files changed. */
export interface RerunStreak {
  length: number;
  /** The files whose save started the first of those runs. */
  savedFiles: readonly string[];
}

const MAX_STREAK = 3;
/** A file that also changes between runs is far more likely being edited. */
const MAX_STREAK_IF_SAVED = 25;

/** One of the files that changed during the last run, if the streak is so long that the runs must be writing them. */
export function findOwnWrite({ length, savedFiles }: RerunStreak, changed: readonly string[]): string | undefined {
  const limit = changed.some((file) => savedFiles.includes(file)) ? MAX_STREAK_IF_SAVED : MAX_STREAK;
  return length >= limit ? changed[0] : undefined;
}

export function changedProgramFiles(before: Dependencies, after: Dependencies): string[] {
  const filesOf = ({ programs }: Dependencies): FileStates =>
    new Map([...programs.values()].flatMap(({ files }) => [...files]));
  return changedFiles(filesOf(before), filesOf(after));
}
