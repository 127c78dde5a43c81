import { digest } from '../support/digest.js';
import { ConformError, type Diagnostic, formatDiagnostic } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { isInside, realPath, statOf } from '../support/paths.js';
import type { Case } from './case.js';
import { explainUnreachable } from './unreachable.js';

/** What has been found so far, in all sources. */
export interface Found {
  cases: Case[];
  diagnostics: Diagnostic[];
  warnings: string[];
  /** Suites and data files, by what they say and not how they are encoded. */
  textDigests: Map<string, string>;
  suiteFiles: Set<string>;
  sideFiles: Map<string, Buffer>;
  inputFiles: Set<string>;
  fingerprints: Map<string, string | undefined>;
  roots: Set<string>;
  /** By file, or by `file:line`. Another source may yet take what one passes over, so these are told last. */
  passedOver: Map<string, Diagnostic>;
  taken: Set<string>;
}

/** The reading of one source. */
export interface Loading extends Found {
  /** Why --update cannot write to its files, if it cannot. */
  readOnly: string | undefined;
  /** Expected files are about to be written, so they may be absent. */
  updating: boolean;
  /** The fetched checkout that its files must lie in. */
  fetchedTo: string | undefined;
  env: NodeJS.ProcessEnv;
}

export function nothingFound(): Found {
  return {
    cases: [],
    diagnostics: [],
    warnings: [],
    textDigests: new Map(),
    suiteFiles: new Set(),
    sideFiles: new Map(),
    inputFiles: new Set(),
    fingerprints: new Map(),
    roots: new Set(),
    passedOver: new Map(),
    taken: new Set(),
  };
}

/** The bytes of an input or an expected output, read once however many cases name it. */
export function readSideFile(file: string, loading: Loading, role?: 'expected'): Buffer {
  if (role !== 'expected') loading.inputFiles.add(file);
  const known = loading.sideFiles.get(file);
  if (known) return known;
  if (role === 'expected' && loading.updating && !statOf(file)) {
    loading.fingerprints.set(file, undefined);
    return Buffer.alloc(0);
  }
  const bytes = readSourceFile(file, loading);
  loading.sideFiles.set(file, bytes);
  return bytes;
}

export function readSourceFile(file: string, { fingerprints, fetchedTo }: Loading): Buffer {
  const unreachable = explainUnreachable(file);
  if (unreachable) throw new ConformError(unreachable);
  // Or a link in someone else's repository could copy a private file into a report.
  if (fetchedTo !== undefined && statOf(file) && !isInside(realPath(file), fetchedTo)) {
    const fix = 'A fetched suite may read only its own files. Leave this one out with "exclude".';
    throw new ConformError({ file, cause: 'this path leads out of the checkout', fix });
  }
  const bytes = readBytes(file);
  fingerprints.set(file, digest([bytes]));
  return bytes;
}

/** Notes a file that holds cases. Shards on Windows and Linux get the same digest for it. */
export function noteText(file: string, text: string, loading: Loading): void {
  loading.inputFiles.add(file);
  loading.textDigests.set(file, digest([text.replaceAll('\r\n', '\n')]));
}

export function warn({ warnings }: Found, warning: Diagnostic): void {
  warnings.push(formatDiagnostic(warning));
}

export function collectErrors(diagnostics: Diagnostic[], read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof ConformError)) throw error;
    for (const diagnostic of error.diagnostics) diagnostics.push(diagnostic);
  }
}
