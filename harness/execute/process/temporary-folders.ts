import { randomInt } from 'node:crypto';
import { mkdirSync, openSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { CaseFile } from '../../suite/case.js';
import { ConformError, errorCode, reasonOf } from '../../support/errors.js';
import { removeFolder } from '../../support/files.js';

/** The folders and files of one run, under one root. */
export class TemporaryFolders {
  private root: string | undefined;
  private count = 0;

  make(files: readonly CaseFile[]): string {
    return this.atNewPath(`files (${files.map(({ path }) => path).join(', ')})`, (folder) => {
      mkdirSync(folder);
      for (const { path, content } of files) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        // Where letter case does not count, A.txt must not silently replace a.txt.
        writeFileSync(join(folder, path), content, { flag: 'wx' });
      }
    });
  }

  /** A descriptor to read these bytes from. The file is gone once it is closed. */
  openTemporaryFile(content: Buffer): number {
    const file = this.atNewPath('input', (path) => writeFileSync(path, content));
    const descriptor = openSync(file, 'r');
    this.discard(file);
    return descriptor;
  }

  discard(path: string): void {
    try {
      rmSync(path, { recursive: true, force: true });
    } catch {
      // It is locked, or on Windows still in use. `removeAll` tries harder.
    }
  }

  removeAll(): void {
    try {
      if (this.root) removeFolder(this.root);
    } catch {
      // A folder that is left behind must not cost the run its results.
    }
  }

  private atNewPath(what: string, write: (path: string) => void): string {
    try {
      this.root ??= makeRoot();
      const path = join(this.root, `c${++this.count}`);
      write(path);
      return path;
    } catch (error) {
      const fix = `Check the names, and that ${tmpdir()} is writable and has room.`;
      throw new ConformError({ cause: `cannot write a case's ${what}: ${reasonOf(error)}`, fix });
    }
  }
}

function makeRoot(): string {
  // Implementations match globs against a case's whole path: random letters might match, and long paths are slow.
  // It is the real path, because that is what programs print, and on macOS the temporary folder is behind a link.
  const root = join(realpathSync.native(tmpdir()), `conform${randomInt(10 ** 5, 10 ** 6)}`);
  try {
    mkdirSync(root, { mode: 0o700 });
    return root;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return makeRoot();
    throw error;
  }
}
