import { FOLDER_PLACEHOLDER, type Question } from '../../suite/case.js';
import { replaceInBytes } from '../../support/bytes.js';
import type { Workspace } from '../process/workspace.js';

/** A fresh folder for one asking of one case, since an implementation may change what is in it. */
export interface CaseFolder {
  path: string;
  /** The case's arguments, with the path filled in. */
  args: Buffer[];
  discard: () => void;
}

export function openCaseFolder({ files, args }: Question, workspace: Workspace): CaseFolder | undefined {
  if (files.length === 0 && !args.some((arg) => arg.includes(FOLDER_PLACEHOLDER))) return undefined;
  workspace.assertRunning();
  const path = workspace.folders.make(files);
  return {
    path,
    args: args.map((arg) => replaceInBytes(arg, FOLDER_PLACEHOLDER, path)),
    discard: () => workspace.folders.discard(path),
  };
}

/** Puts the placeholder back, so that an answer is the same in every folder. */
export function hideFolder(bytes: Buffer, folder: CaseFolder | undefined): Buffer {
  return folder ? replaceInBytes(bytes, folder.path, FOLDER_PLACEHOLDER) : bytes;
}
