import {
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ConformError, errorCode, reasonOf } from './errors.js';
import { statOf } from './paths.js';
import { formatBytes } from './words.js';

const MAX_FILE_BYTES = 256 * 2 ** 20;
const WRITE_CHUNK_LENGTH = 2 ** 18;

export class WriteError extends ConformError {
  constructor(
    file: string,
    readonly reason: string,
    fix: string,
  ) {
    super({ file, cause: `cannot write the file: ${reason}`, fix });
  }
}

/** Refuses a file that is too large, and a pipe or device, which may never end. */
export function readBytes(file: string, maxBytes = MAX_FILE_BYTES): Buffer {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a pipe waits for a writer.
    descriptor = openSync(file, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size <= maxBytes) return readOpenFile(descriptor, stats.size);
  } catch (error) {
    const fix = 'Check the path and its permissions.';
    throw new ConformError({ file, cause: `cannot read the file: ${reasonOf(error)}`, fix });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  const cause = `the file is too large: the limit is ${formatBytes(maxBytes)}`;
  throw new ConformError({ file, cause, fix: 'Split it into smaller files.' });
}

/**
 * A reader sees the old file or the new one, never a part (except of a file that it holds open on Windows). Links and
 * permissions stay as they were.
 */
export function writeAtomically(file: string, content: string | Uint8Array | Iterable<string>): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeChunks(temporary, typeof content === 'string' || content instanceof Uint8Array ? [content] : batch(content));
    const mode = statOf(target)?.mode;
    if (mode !== undefined) chmodSync(temporary, mode);
    replaceFile(temporary, target);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    const fix = isInUse(error)
      ? 'Close the program that has it open, and check that it is writable.'
      : 'Make its folder writable, or choose another.';
    throw new WriteError(file, reasonOf(error), fix);
  }
}

export function hasContent(path: string, content: Buffer): boolean {
  try {
    return readBytes(path).equals(content);
  } catch {
    return false;
  }
}

/** Removes a folder even when a program has taken away its permissions. */
export function removeFolder(folder: string): void {
  const options = { recursive: true, force: true, maxRetries: 3 };
  try {
    rmSync(folder, options);
  } catch {
    unlockFolders(folder);
    rmSync(folder, options);
  }
}

/** `readFileSync` would ask for the size a second time. */
function readOpenFile(descriptor: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  const length = readSync(descriptor, bytes);
  // A read may stop short, and some systems report no size for a file that has content.
  return length === size && size > 0 ? bytes : Buffer.concat([bytes.subarray(0, length), readFileSync(descriptor)]);
}

function replaceFile(temporary: string, target: string): void {
  try {
    renameSync(temporary, target);
  } catch (error) {
    if (!isInUse(error)) throw error;
    // Windows replaces no file that a viewer or a virus scanner has open, but mostly lets it be written.
    writeFileSync(target, readFileSync(temporary));
    rmSync(temporary, { maxRetries: 3, recursive: true });
  }
}

function isInUse(error: unknown): boolean {
  return process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');
}

function unlockFolders(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) unlockFolders(join(folder, entry.name));
  }
}

function writeChunks(file: string, chunks: Iterable<string | Uint8Array>): void {
  const descriptor = openSync(file, 'w');
  try {
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}

function* batch(pieces: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < WRITE_CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
