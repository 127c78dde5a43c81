import { lstatSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { ConformError, reasonOf, throwIfAny } from '../support/errors.js';
import { hasContent } from '../support/files.js';

/** Files to write, by their path from the current folder. */
export type Files = Map<string, string | Buffer>;

/** One implementation, before it is written. */
export interface Scaffold {
  /** Its settings, as a config states them. */
  settings: Record<string, unknown>;
  files: Files;
  /** What the user should do next. */
  advice: string[];
  /** Throws if the files, once they are written, disturb the user's project. */
  check?: (() => void) | undefined;
}

/** Where everything but the config goes. */
export const SCAFFOLD_FOLDER = 'conformance';

/**
 * Writes the files, calls `finish`, and returns the paths that are new. If anything fails, nothing is left behind.
 * A file that is there with the same content stays, since two drivers may share one.
 */
export function writeFiles(files: Files, finish: () => void): string[] {
  const missing = [...files].filter(([file, content]) => !hasContent(file, Buffer.from(content)));
  const fix = 'Nothing was written. Move it away, or run init in another folder.';
  throwIfAny(missing.filter(([file]) => isTaken(file)).map(([file]) => ({ file, cause: 'this already exists', fix })));
  const created: string[] = [];
  try {
    for (const [file, content] of missing) createFile(file, content, created);
    finish();
  } catch (error) {
    for (const path of created) rmSync(path, { recursive: true, force: true });
    throw error;
  }
  return missing.map(([file]) => file);
}

function createFile(file: string, content: string | Buffer, created: string[]): void {
  try {
    const firstNewFolder = mkdirSync(dirname(file), { recursive: true });
    if (firstNewFolder) created.push(firstNewFolder);
    writeFileSync(file, content, { flag: 'wx' });
    created.push(file);
  } catch (error) {
    throw new ConformError({ file, cause: `cannot write the file: ${reasonOf(error)}`, fix: 'Check its folder.' });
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
