import { digest } from '../support/digest.js';
import { ConformError, type Diagnostic } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { isInside, statOf } from '../support/paths.js';
import { Account } from './account.js';
import { FolderListings } from './folder-listings.js';
import { explainUnreachable } from './unreachable.js';

/** A suite file with mistakes, which may have lost some of its cases. */
export interface BrokenSuite {
  file: string;
  /** The start of its cases' ids. */
  label: string;
  mistakes: Diagnostic[];
}

/** What the readers have found so far, in all sources. */
export interface LoadState {
  errors: Diagnostic[];
  /** Their mistakes are among the `errors` too. */
  brokenSuites: BrokenSuite[];
  warnings: Diagnostic[];
  account: Account;
  listings: FolderListings;
  /** Digests of suites and data files. They depend on the text, and not on its encoding. */
  textDigests: Map<string, string>;
  /** The inputs and expected outputs that have files of their own. */
  sideFiles: Map<string, Buffer>;
  /** The expected files of the inputs that were found, whether or not they were read. */
  expectedFiles: Set<string>;
  inputFiles: Set<string>;
  contents: Map<string, Buffer | undefined>;
  roots: Set<string>;
  idRoots: Set<string>;
}

/** The state of a load, with what holds for the source that is being read. */
export interface Loading extends LoadState {
  /** Why --update cannot write to the source's files, if it cannot. */
  readOnly: string | undefined;
  /** Expected files are about to be written, so they may be absent. */
  updating: boolean;
  /** The fetched checkout that the source's files must lie in. */
  fetchedTo: string | undefined;
  env: NodeJS.ProcessEnv;
}

export function emptyLoadState(): LoadState {
  return {
    errors: [],
    brokenSuites: [],
    warnings: [],
    account: new Account(),
    listings: new FolderListings(),
    textDigests: new Map(),
    sideFiles: new Map(),
    expectedFiles: new Set(),
    inputFiles: new Set(),
    contents: new Map(),
    roots: new Set(),
    idRoots: new Set(),
  };
}

/** The bytes of an input or an expected output. The file is read once, however many cases name it. */
export function readSideFile(file: string, loading: Loading, role?: 'expected'): Buffer {
  if (role !== 'expected') loading.inputFiles.add(file);
  const cached = loading.sideFiles.get(file);
  if (cached) return cached;
  if (role === 'expected' && loading.updating && !statOf(file)) {
    loading.contents.set(file, undefined);
    return Buffer.alloc(0);
  }
  const bytes = readSourceFile(file, loading);
  loading.sideFiles.set(file, bytes);
  return bytes;
}

export function readSourceFile(file: string, { contents, fetchedTo, listings }: Loading): Buffer {
  // Otherwise a link in someone else's repository could copy a private file into a report.
  if (fetchedTo !== undefined && !isInside(listings.realPath(file), fetchedTo) && statOf(file)) {
    const fix = 'A fetched suite may read only its own files. Leave this one out with "exclude".';
    throw new ConformError({ file, cause: 'this path leads out of the checkout', fix });
  }
  try {
    const bytes = readBytes(file);
    contents.set(file, bytes);
    return bytes;
  } catch (error) {
    const unreachable = explainUnreachable(file);
    throw unreachable ? new ConformError(unreachable) : error;
  }
}

/** Notes a file that holds cases. Shards on Windows and Linux get the same digest for it. */
export function noteText(file: string, text: string, loading: Loading): void {
  loading.inputFiles.add(file);
  loading.textDigests.set(file, digest([text.replaceAll('\r\n', '\n')]));
}

/** Runs `read`, and adds any `ConformError` that it throws to `errors`, so that one load reports them all. */
export function collectErrors<Result>(
  errors: Diagnostic[],
  read: () => Result,
  defaultPlace: Pick<Diagnostic, 'file' | 'line'> = {},
): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ConformError)) throw error;
    for (const diagnostic of error.diagnostics) {
      errors.push(diagnostic.file === undefined ? { ...defaultPlace, ...diagnostic } : diagnostic);
    }
    return undefined;
  }
}
