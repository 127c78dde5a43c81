import { lstatSync, readlinkSync } from 'node:fs';
import { type Diagnostic, errorCode, quote } from '../support/errors.js';
import { statOf } from '../support/paths.js';

/** Why a path that a folder lists cannot be opened, where the system would say only "no such file". */
export function explainUnreachable(file: string): Diagnostic | undefined {
  if (statOf(file)) return undefined;
  if (isLink(file)) {
    const cause = `this link leads nowhere: to ${quote(readlinkSync(file))}`;
    return { file, cause, fix: 'Mend or remove it, or leave it out with "exclude".' };
  }
  // Node gives this character for each byte of a name that it cannot decode.
  if (!file.includes('\uFFFD')) return undefined;
  const fix = 'Rename it, as a case needs a name that can be written down, or leave it out with "exclude".';
  return { file, cause: 'this name is not UTF-8', fix };
}

/** Unlike `existsSync`, this is true for a broken link or a path without permission, so that reading it gives an error. */
export function isPresent(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    return errorCode(error) === 'EACCES';
  }
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
  } catch {
    return false;
  }
}
