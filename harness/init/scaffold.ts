import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConformError, reasonOf, throwIfAny } from '../support/errors.js';

/** Files to write, by their path in the user's project. */
export type Scaffold = Map<string, string | Buffer>;

/** Where everything but the config goes. */
export const SCAFFOLD_FOLDER = 'conformance';

/** Writes all of the files, or none if any is there already. */
export function writeScaffold(scaffold: Scaffold, folder: string): void {
  const files = [...scaffold].map(([path, content]) => ({ file: join(folder, path), content }));
  const fix = 'Nothing was written. Move it away, or run init in another folder.';
  throwIfAny(
    files.filter(({ file }) => isTaken(file)).map(({ file }) => ({ file, cause: 'this already exists', fix })),
  );
  for (const { file, content } of files) {
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content, { flag: 'wx' });
    } catch (error) {
      throw new ConformError({ file, cause: `cannot write the file: ${reasonOf(error)}`, fix: 'Check its folder.' });
    }
  }
}

function isTaken(file: string): boolean {
  try {
    return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  } catch {
    // A file stands where one of its folders should.
    return true;
  }
}
