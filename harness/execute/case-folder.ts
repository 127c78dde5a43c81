import { FOLDER_PLACEHOLDER, type Question } from '../suite/case.js';
import { replaceInBytes } from '../support/bytes.js';
import { removeFolder } from '../support/files.js';
import type { Workspace } from './workspace.js';

/** A fresh folder for one asking of one case, since an implementation may change what is in it. */
export interface CaseFolder {
  path: string;
  /** The case's arguments, with the path filled in. */
  args: Buffer[];
}

export function openCaseFolder({ files, args }: Question, workspace: Workspace): CaseFolder | undefined {
  if (files.length === 0 && !args.some((arg) => arg.includes(FOLDER_PLACEHOLDER))) return undefined;
  const path = workspace.makeCaseFolder(files);
  return { path, args: args.map((arg) => replaceInBytes(arg, FOLDER_PLACEHOLDER, path)) };
}

export function closeCaseFolder(folder: CaseFolder | undefined): void {
  if (folder) removeFolder(folder.path);
}

/** Puts the placeholder back, so that an answer is the same in every folder. */
export function hideFolder(bytes: Buffer, folder: CaseFolder | undefined): Buffer {
  return folder ? replaceInBytes(bytes, folder.path, FOLDER_PLACEHOLDER) : bytes;
}
