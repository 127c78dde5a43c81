import { randomInt } from 'node:crypto';
import {
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { CaseFile } from '../../suite/case.js';
import { ConformError, errorCode, reasonOf } from '../../support/errors.js';
import { removeFolder } from '../../support/files.js';

interface Made {
  files: readonly CaseFile[];
  /** Every name and mode in the folder, as it was made. */
  listing: string;
}

const MAX_SPARES = 64;

/**
 * The folders of one run, under one root. Making and removing a folder can take longer than its case, and neighbouring
 * cases often have the same files. So a folder that is still exactly as it was made serves again, under a new name.
 */
export class TemporaryFolders {
  private root: string | undefined;
  private count = 0;
  private readonly made = new Map<string, Made>();
  private readonly spares: string[] = [];

  make(files: readonly CaseFile[]): string {
    return this.atNewPath(`files (${files.map(({ path }) => path).join(', ')})`, (folder) => {
      this.made.set(folder, this.renameSpare(files, folder) ?? writeFolder(files, folder));
      return folder;
    });
  }

  /** A descriptor to read these bytes from. The file is gone once it is closed. */
  openNameless(content: Buffer): number {
    return this.atNewPath('input', (file) => {
      writeFileSync(file, content);
      const descriptor = openSync(file, 'r');
      unlinkSync(file);
      return descriptor;
    });
  }

  discard(folder: string): void {
    this.spares.push(folder);
    if (this.spares.length > MAX_SPARES) this.remove(this.spares.shift() as string);
  }

  removeAll(): void {
    if (this.root) removeFolder(this.root);
  }

  private atNewPath<Result>(what: string, write: (path: string) => Result): Result {
    try {
      this.root ??= makeRoot();
      return write(join(this.root, `c${++this.count}`));
    } catch (error) {
      const fix = `Check the names, and that ${tmpdir()} is writable and has room.`;
      throw new ConformError({ cause: `cannot write a case's ${what}: ${reasonOf(error)}`, fix });
    }
  }

  private renameSpare(files: readonly CaseFile[], folder: string): Made | undefined {
    const index = this.spares.findLastIndex((spare) => areSame(this.made.get(spare)?.files ?? [], files));
    const [spare] = index < 0 ? [] : this.spares.splice(index, 1);
    const made = spare && this.made.get(spare);
    if (!spare || !made) return undefined;
    try {
      if (
        listingOf(spare) === made.listing &&
        files.every(({ path, content }) => content.equals(readFileSync(join(spare, path))))
      ) {
        renameSync(spare, folder);
        this.made.delete(spare);
        return made;
      }
    } catch {
      // An implementation has removed or locked something in it.
    }
    this.remove(spare);
    return undefined;
  }

  private remove(folder: string): void {
    this.made.delete(folder);
    removeFolder(folder);
  }
}

function makeRoot(): string {
  // Implementations match globs against a case's whole path: random letters could sway a verdict, and length is slow.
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

function writeFolder(files: readonly CaseFile[], folder: string): Made {
  mkdirSync(folder);
  for (const { path, content } of files) {
    if (path.includes('/')) mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return { files, listing: listingOf(folder) };
}

function listingOf(path: string): string {
  const stats = lstatSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => `${name}\0${listingOf(join(path, name))}`) : [];
  return `${stats.mode} ${stats.nlink}(${inside.join('/')})`;
}

function areSame(a: readonly CaseFile[], b: readonly CaseFile[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ path, content }, index) => path === b[index]?.path && content.equals(b[index].content))
  );
}
