import { basename, join, resolve } from 'node:path';
import { NO_BYTES } from '../support/bytes.js';
import { digest } from '../support/digest.js';
import { ConformError, type Diagnostic, formatDiagnostic, quote, throwIfAny } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { isGlob, matchFiles } from '../support/globs.js';
import { statOf } from '../support/paths.js';
import { decodeText } from '../support/text-file.js';
import type { Case } from './case.js';
import { readCorpus } from './corpus.js';
import type { SuiteFiles, SuiteSource } from './source.js';
import { type Reading, readSuite } from './suite-file.js';

export interface Suites {
  cases: Case[];
  warnings: string[];
  /** Changes whenever the text of a suite, or of a file that it names, does. */
  digest: string;
  sideFiles: string[];
}

export interface LoadOptions {
  /** Expected files are about to be written, so they may be absent. */
  updating?: boolean;
  /** The folder that stands in for a source's pinned checkout. */
  checkout?: string | undefined;
  /** Where pinned checkouts are kept. */
  cacheFolder?: string;
  /** For git and for loaders. */
  env?: NodeJS.ProcessEnv;
}

interface Loading extends Reading {
  warnings: string[];
  /** By absolute path, so that a file which two sources name loads once. */
  suiteDigests: Map<string, string>;
}

/** Reads every source, and throws one error with all that is wrong. */
export function loadSources(sources: readonly SuiteSource[], { updating = false }: LoadOptions = {}): Suites {
  const sideFiles = new Map<string, Buffer>();
  const readSideFile = (path: string, role?: 'expected'): Buffer => {
    if (updating && role === 'expected' && !statOf(path)) return NO_BYTES;
    const bytes = sideFiles.get(path) ?? readBytes(path);
    sideFiles.set(path, bytes);
    return bytes;
  };
  const loading: Loading = {
    cases: [],
    diagnostics: [],
    warnings: [],
    suiteDigests: new Map(),
    readSideFile,
  };
  for (const source of sources) {
    collectErrors(loading.diagnostics, () => {
      if (source.kind === 'corpus') readCorpus(source, loading, updating);
      else readSuiteFiles(source, loading);
    });
  }
  throwIfAny(loading.diagnostics);
  const { cases, warnings, suiteDigests } = loading;
  numberRepeats(cases);
  const contents = [...suiteDigests.values(), ...sideFiles.values()];
  return { cases, warnings, digest: digest(contents), sideFiles: [...sideFiles.keys()] };
}

/** The files that a source may hold suites in, each with the label that starts its cases' ids. */
export function findSuiteFiles({ pattern, from }: SuiteFiles): { file: string; label: string; named: boolean }[] {
  const path = resolve(from, pattern);
  const stats = statOf(path);
  if (stats && !stats.isDirectory()) return [{ file: path, label: basename(path), named: true }];
  const { base, files } = matchFiles(pattern, from, { inFolder: '**/*.tce' });
  return files.map((label) => ({ file: join(base, label), label, named: false }));
}

function readSuiteFiles(source: SuiteFiles, loading: Loading): void {
  const { diagnostics, warnings, suiteDigests, cases } = loading;
  const found = findSuiteFiles(source);
  const errorsBefore = diagnostics.length;
  for (const { file, label, named } of found) {
    if (suiteDigests.has(file)) continue;
    const flawsOfFile: Diagnostic[] = [];
    collectErrors(flawsOfFile, () => {
      const bytes = readBytes(file);
      const { text, flaws } = decodeText(bytes, file);
      const isDamagedSuite = flaws.length > 0 && /#\0*s\0*c\0*h\0*e\0*m\0*a/.test(text.slice(0, 64));
      if (!named && !isDamagedSuite && !/^\s*#schema[ \t]+test[ \t]*(\r|\n|$)/.test(text)) {
        const cause = 'this looks like a suite, but is passed over';
        const fix = 'To run it, make its first line "#schema test".';
        if (/^describe .*\r?\n\s/m.test(text)) warnings.push(formatDiagnostic({ file, line: 1, cause, fix }));
        return;
      }
      suiteDigests.set(file, digest([text.replaceAll('\r\n', '\n')]));
      flawsOfFile.push(...flaws);
      const casesBefore = cases.length;
      readSuite(
        { text, file, label, defaults: { compare: source.compare ?? 'text' } },
        { ...loading, diagnostics: flawsOfFile },
      );
      if (cases.length === casesBefore) {
        warnings.push(formatDiagnostic({ file, cause: 'this suite has no case', fix: 'Add an "it" to a "describe".' }));
      }
    });
    for (const flaw of flawsOfFile.sort((a, b) => (a.line ?? 0) - (b.line ?? 0))) diagnostics.push(flaw);
  }
  if (diagnostics.length === errorsBefore && !found.some(({ file }) => suiteDigests.has(file))) {
    diagnostics.push({ ...source.origin, ...explainNoSuite(source) });
  }
}

function explainNoSuite({ pattern, from }: SuiteFiles): Diagnostic {
  if (isGlob(pattern) || statOf(resolve(from, pattern))) {
    return { cause: `${quote(pattern)} holds no suite`, fix: 'A suite is a .tce file that opens with "#schema test".' };
  }
  return { cause: `the suite ${quote(pattern)} does not exist`, fix: 'Name a suite file, a folder or a glob.' };
}

function collectErrors(diagnostics: Diagnostic[], read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof ConformError)) throw error;
    diagnostics.push(...error.diagnostics);
  }
}

function numberRepeats(cases: Case[]): void {
  const uses = new Map<string, number>();
  for (const testCase of cases) {
    const { id } = testCase;
    let count = uses.get(id) ?? 0;
    if (count > 0) {
      // A case may already be called "x (2)".
      while (uses.has(`${id} (${count + 1})`)) count++;
      testCase.id += ` (${count + 1})`;
      testCase.name += ` (${count + 1})`;
      uses.set(testCase.id, 1);
    }
    uses.set(id, count + 1);
  }
}
