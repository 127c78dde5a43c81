import { digest } from '../support/digest.js';
import { distinctDiagnostics, formatDiagnostic, throwIfAny } from '../support/errors.js';
import { hasContent } from '../support/files.js';
import { statOf } from '../support/paths.js';
import { summarise } from '../support/summarise.js';
import type { LeftOut } from './account.js';
import type { Case } from './case.js';
import { type ListedCase, type OnCopy, withoutLinkedCopies, withoutRepeatedSuites } from './copies.js';
import { readCorpus } from './corpus/corpus.js';
import { readDataFiles } from './data/data-files.js';
import { type AddEntry, casesOf } from './entry.js';
import { numberRepeatedIds } from './ids.js';
import { readLoader } from './loader/read-loader.js';
import { type BrokenSuite, collectErrors, emptyLoadState, type Loading, type LoadState } from './loading.js';
import { type CheckoutOptions, checkoutFinder } from './pinned/checkout.js';
import type { SuiteSource } from './source.js';
import { readSuiteFiles } from './suite-files.js';

export interface Suites {
  cases: Case[];
  /** What the sources reached, but made no case of. */
  leftOut: LeftOut[];
  /** The cases that are not run because an equal one is, each with that one. */
  copies: Map<Case, Case>;
  /** Other ids that lead to a case, such as that of a link to its input. */
  aliases: Map<string, Case>;
  /** The cases that share a name, and whose ids differ only by a number. */
  namesakes: Set<Case>;
  /** Empty unless the load allowed them. */
  brokenSuites: BrokenSuite[];
  warnings: string[];
  /** Changes whenever anything that the sources read does. */
  digest: string;
  /** Every file that was read. */
  sideFiles: string[];
  /** The files that hold the input or the expected output of a case. */
  caseFiles: string[];
  /** The files that are more than an expected output: inputs, suites, data files, markers, lists and loaders. */
  inputFiles: Set<string>;
  /** What each file held when it was read; see `isAsLoaded`. */
  contents: Map<string, Buffer | undefined>;
  /** The files and folders under which a new case or expected file can appear. */
  roots: string[];
  /** The folders that the paths in ids are relative to. */
  idRoots: string[];
}

export interface LoadOptions extends CheckoutOptions {
  /** Expected files are about to be written, so they may be absent. */
  updating?: boolean;
  /** A mistake in a suite file does not stop the load, and the caller must look at `brokenSuites`. */
  allowsBrokenSuites?: boolean;
}

/** Reads every source. If anything is wrong, it throws one error that lists it all. */
export function loadSources(sources: readonly SuiteSource[], options: LoadOptions = {}): Suites {
  const state = emptyLoadState();
  const checkoutOf = checkoutFinder(sources, options);
  const copies = new Map<Case, Case>();
  const casesBySuiteFile = new Map<string, ListedCase[]>();
  const onCopy: OnCopy = (copy, kept) => {
    state.account.countCopy(copy);
    copies.set(copy, kept);
  };

  const loadSource = (written: SuiteSource): Case[] => {
    const { folder = written.folder, readOnly, isFetched } = checkoutOf(written) ?? {};
    const source = { ...written, folder };
    const loading: Loading = {
      ...state,
      readOnly,
      updating: Boolean(options.updating) && !readOnly,
      fetchedTo: isFetched ? folder : undefined,
      env: options.env ?? {},
    };
    const cases = readCases(source, loading);
    if (source.kind === 'suite') return withoutRepeatedSuites(cases, source, casesBySuiteFile, onCopy);
    return source.kind === 'loader' ? cases : withoutLinkedCopies(cases, folder, state.listings, onCopy);
  };
  const cases = sources.flatMap((source) => collectErrors(state.errors, () => loadSource(source)) ?? []);
  const allowed = new Set(options.allowsBrokenSuites ? state.brokenSuites.flatMap(({ mistakes }) => mistakes) : []);
  if (state.errors.some((error) => !allowed.has(error))) throwIfAny(summarise(distinctDiagnostics(state.errors)));

  const namesakes = numberRepeatedIds(cases);
  const aliases = new Map([...copies].map(([copy, kept]) => [copy.id, kept]));
  return { cases, copies, aliases, namesakes, ...describeLoad(state, cases) };
}

/** Two loads as one. The caller chooses the cases of the second. */
export function joinSuites(first: Suites, second: Suites): Suites {
  const union = <Item>(a: Iterable<Item>, b: Iterable<Item>): Item[] => [...new Set([...a, ...b])];
  return {
    cases: [...first.cases, ...second.cases],
    leftOut: [...first.leftOut, ...second.leftOut],
    copies: new Map([...first.copies, ...second.copies]),
    aliases: new Map([...second.aliases, ...first.aliases]),
    namesakes: new Set(union(first.namesakes, second.namesakes)),
    brokenSuites: [...first.brokenSuites, ...second.brokenSuites],
    warnings: union(first.warnings, second.warnings),
    digest: second.cases.length > 0 ? digest([first.digest, second.digest]) : first.digest,
    sideFiles: union(first.sideFiles, second.sideFiles),
    caseFiles: union(first.caseFiles, second.caseFiles),
    inputFiles: new Set(union(first.inputFiles, second.inputFiles)),
    contents: new Map([...second.contents, ...first.contents]),
    roots: union(first.roots, second.roots),
    idRoots: union(first.idRoots, second.idRoots),
  };
}

/** Those of these cases that pass a test, or that stand for a copy which does. */
export function filterWithCopies(
  cases: readonly Case[],
  { copies }: Suites,
  test: (testCase: Case) => boolean,
): Case[] {
  const byCopy = new Set([...copies].filter(([copy]) => test(copy)).map(([, kept]) => kept));
  return cases.filter((testCase) => test(testCase) || byCopy.has(testCase));
}

/** Whether a file holds the bytes that it held when it was read, or is still absent. */
export function isAsLoaded({ contents }: Pick<Suites, 'contents'>, file: string): boolean {
  const content = contents.get(file);
  return content ? hasContent(file, content) : statOf(file) === undefined;
}

function readCases(source: SuiteSource, loading: Loading): Case[] {
  const cases: Case[] = [];
  const addEntry: AddEntry = (entry) => {
    const place = { file: entry.file, line: entry.line };
    const own = collectErrors(loading.errors, () => casesOf(entry, source, loading.readOnly), place) ?? [];
    cases.push(...own);
  };
  if (source.kind === 'corpus') readCorpus(source, loading, addEntry);
  else if (source.kind === 'data') readDataFiles(source, loading, addEntry);
  else if (source.kind === 'loader') readLoader(source, loading, addEntry);
  else readSuiteFiles(source, loading, addEntry);
  return cases;
}

function describeLoad(
  state: LoadState,
  cases: readonly Case[],
): Omit<Suites, 'cases' | 'copies' | 'aliases' | 'namesakes'> {
  const { textDigests, sideFiles, expectedFiles, inputFiles, contents } = state;
  const leftOut = state.account.settle((file) => sideFiles.has(file) || expectedFiles.has(file));
  const likelyMistakes = leftOut.flatMap(({ file, line, warning }) => (warning ? { file, line, ...warning } : []));
  return {
    leftOut,
    brokenSuites: state.brokenSuites,
    warnings: summarise(distinctDiagnostics([...state.warnings, ...likelyMistakes])).map(formatDiagnostic),
    digest: digest([...textDigests.values(), ...sideFiles.values(), ...corpusLayout(cases)]),
    sideFiles: [...new Set([...inputFiles, ...sideFiles.keys()])],
    caseFiles: [...sideFiles.keys()],
    inputFiles,
    contents,
    roots: [...state.roots],
    idRoots: [...state.idRoots],
  };
}

/** The names of a corpus's files matter as much as their bytes. */
function corpusLayout(cases: readonly Case[]): string[] {
  return cases.filter(({ corpus }) => corpus).map(({ id, expectation, skip }) => `${id} ${skip ?? expectation.kind}`);
}
