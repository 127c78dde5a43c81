import { digest } from '../support/digest.js';
import { type Diagnostic, formatDiagnostic, throwIfAny } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { statOf } from '../support/paths.js';
import type { Case } from './case.js';
import { readCorpus } from './corpus/corpus.js';
import { readDataFiles } from './data/data-files.js';
import { readLoader } from './loader/read-loader.js';
import { collectErrors, type Found, type Loading, nothingFound } from './loading.js';
import { type CheckoutOptions, checkoutFinder } from './pinned/checkout.js';
import { summarise } from './repeats.js';
import type { SuiteSource } from './source.js';
import { NOT_A_SUITE, readSuiteFiles } from './suite-files.js';

export { findSuiteFiles } from './suite-files.js';

export interface Suites {
  cases: Case[];
  warnings: string[];
  /** Changes whenever anything that the sources read does. */
  digest: string;
  /** Every file that was read. */
  sideFiles: string[];
  /** The inputs and expected outputs of cases, so not a suite that is only a suite. */
  caseFiles: string[];
  /** The files that are more than an expected output: inputs, suites, data files, markers, lists and loaders. */
  inputFiles: Set<string>;
  /** What each file held when it was read; see `isAsLoaded`. */
  fingerprints: Map<string, string | undefined>;
  /** The files and folders under which a new case or expected file can appear. */
  roots: string[];
}

export interface LoadOptions extends CheckoutOptions {
  /** Expected files are about to be written, so they may be absent. */
  updating?: boolean;
}

/** Reads every source, and throws one error with all that is wrong. */
export function loadSources(sources: readonly SuiteSource[], options: LoadOptions = {}): Suites {
  const { updating = false, env = {} } = options;
  const found = nothingFound();
  const checkoutOf = checkoutFinder(sources, options);
  for (const source of sources) {
    collectErrors(found.diagnostics, () => {
      const { folder = source.from, readOnly, isFetched } = checkoutOf(source) ?? {};
      const fetchedTo = isFetched ? folder : undefined;
      readSource({ ...source, from: folder }, { ...found, readOnly, updating: updating && !readOnly, fetchedTo, env });
    });
  }
  throwIfAny(withoutRepeats(found.diagnostics));
  const { cases, textDigests, sideFiles, inputFiles, fingerprints, roots } = found;
  numberRepeats(cases);
  return {
    cases,
    warnings: [...new Set([...found.warnings, ...passedOverWarnings(found)])],
    digest: digest([...textDigests.values(), ...sideFiles.values(), ...layoutOf(cases)]),
    sideFiles: [...new Set([...inputFiles, ...sideFiles.keys()])],
    caseFiles: [...sideFiles.keys()],
    inputFiles,
    fingerprints,
    roots: [...roots],
  };
}

/** Two loads as one. The cases of the second are the caller's to choose. */
export function joinSuites(first: Suites, second: Suites): Suites {
  return {
    cases: [...first.cases, ...second.cases],
    warnings: [...new Set([...first.warnings, ...second.warnings])],
    digest: second.cases.length > 0 ? digest([first.digest, second.digest]) : first.digest,
    sideFiles: [...new Set([...first.sideFiles, ...second.sideFiles])],
    caseFiles: [...new Set([...first.caseFiles, ...second.caseFiles])],
    inputFiles: new Set([...first.inputFiles, ...second.inputFiles]),
    fingerprints: new Map([...second.fingerprints, ...first.fingerprints]),
    roots: [...new Set([...first.roots, ...second.roots])],
  };
}

/** Whether a file holds the bytes that it held when it was read, or is still absent. */
export function isAsLoaded({ fingerprints }: Pick<Suites, 'fingerprints'>, file: string): boolean {
  try {
    return fingerprints.get(file) === (statOf(file) && digest([readBytes(file)]));
  } catch {
    return false;
  }
}

/** A corpus says as much by the names of its files as by their bytes. */
function layoutOf(cases: readonly Case[]): string[] {
  return cases.filter(({ corpus }) => corpus).map(({ id, expectation, skip }) => `${id} ${skip ?? expectation.kind}`);
}

function readSource(source: SuiteSource, loading: Loading): void {
  if (source.kind === 'corpus') readCorpus(source, loading);
  else if (source.kind === 'data') readDataFiles(source, loading);
  else if (source.kind === 'loader') readLoader(source, loading);
  else readSuiteFiles(source, loading);
}

/** Sources may share a mistake, and a shell turns `*.json` into many sources. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = [...new Map(diagnostics.map((one) => [formatDiagnostic(one), one])).values()];
  const foreign = distinct.filter(({ cause }) => cause === NOT_A_SUITE);
  return [...summarise(foreign, 1), ...distinct.filter(({ cause }) => cause !== NOT_A_SUITE)];
}

function passedOverWarnings({ passedOver, taken, sideFiles }: Found): string[] {
  const untaken = [...passedOver].filter(([place]) => !taken.has(place) && !sideFiles.has(place));
  return summarise(untaken.map(([, warning]) => warning)).map(formatDiagnostic);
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
