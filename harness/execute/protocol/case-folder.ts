import { join } from 'node:path';
import { FOLDER_PLACEHOLDER, type Question } from '../../suite/case.js';
import { replaceInBytes } from '../../support/bytes.js';
import { hidePath } from '../process/hide-path.js';
import type { Workspace } from '../process/workspace.js';

export const INPUT_PLACEHOLDER = '${input}';

/** A fresh folder for each time that a case is asked, since an implementation may change what is in it. */
export interface CaseFolder {
  path: string;
  /** The case's arguments, with the path filled in. */
  args: Buffer[];
  /** The file that holds the input, if one was asked for. */
  inputFile: string | undefined;
  question: Question;
  discard: () => void;
}

/** With `withInput`, the input is a file beside the case's own, so that it can refer to them. */
export function openCaseFolder(question: Question, workspace: Workspace, withInput = false): CaseFolder | undefined {
  const { files, args, input } = question;
  if (!withInput && files.length === 0 && !args.some((arg) => arg.includes(FOLDER_PLACEHOLDER))) return undefined;
  workspace.assertRunning();
  const inputName = withInput ? inputNameOf(question) : undefined;
  const path = workspace.folders.make(inputName ? [...files, { path: inputName, content: input }] : files);
  return {
    path,
    args: args.map((arg) => replaceInBytes(arg, FOLDER_PLACEHOLDER, path)),
    inputFile: inputName && join(path, inputName),
    question,
    discard: () => workspace.folders.discard(path),
  };
}

/** Puts the placeholders back, so that an answer is the same in every folder and on every system. */
export function hideFolder(bytes: Buffer, folder: CaseFolder | undefined): Buffer {
  if (!folder) return bytes;
  const { path, inputFile, question } = folder;
  const withoutInput = inputFile ? hidePath(bytes, inputFile, INPUT_PLACEHOLDER) : bytes;
  const pathsBelow = [...question.files.map((file) => file.path), ...question.args.map(String)];
  return hidePath(withoutInput, path, FOLDER_PLACEHOLDER, pathsBelow);
}

/** A name that no path of the case's files starts with, so that it neither replaces nor hides one. */
function inputNameOf({ inputName, files }: Question): string {
  let name = inputName || 'input';
  while (files.some(({ path }) => path.toLowerCase().startsWith(name.toLowerCase()))) name = `_${name}`;
  return name;
}
