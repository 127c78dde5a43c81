import { basename, extname, join, relative, resolve } from 'node:path';
import { type Diagnostic, quote } from '../support/errors.js';
import { whyUnwritable } from '../support/file-names.js';
import { isGlob, matchFiles } from '../support/globs.js';
import { statOf, toSlashes } from '../support/paths.js';
import { decodeText, readTextFile } from '../support/text-file.js';
import type { Case } from './case.js';
import { findFiles } from './find-files.js';
import { collectErrors, type Loading, noteText, readSideFile, readSourceFile, warn } from './loading.js';
import type { SuiteFiles } from './source.js';
import { readSuite } from './suite-file.js';
import { isPresent } from './unreachable.js';

interface SuiteFile {
  file: string;
  /** The start of its cases' ids. */
  label: string;
  /** Named on its own, and so a suite even without the header. */
  named: boolean;
}

export const NOT_A_SUITE = 'this is not a .tce suite';

const IN_FOLDER = '**/*.tce';
const HEADER = /^\s*#schema[ \t]+test[ \t]*(\r|\n|$)/;
const GROUP = /^describe .*\r?\n\s/m;
const DATA_FILE = /\.(jsonl?|ndjson|ya?ml)$/i;
const OTHER_SOURCES =
  'In the config, "data" reads cases from JSON or YAML, "inputs" takes a file per case, and "loader" anything else: ' +
  'see docs/existing-suites.md.';

/** The files that a source may hold suites in. */
export function findSuiteFiles({ pattern, from }: SuiteFiles): SuiteFile[] {
  const { base, files } = matchFiles(pattern, from, { inFolder: IN_FOLDER });
  return namedFile(pattern, from) ?? files.map((label) => ({ file: join(base, label), label, named: false }));
}

export function readSuiteFiles(source: SuiteFiles, loading: Loading): void {
  const { diagnostics, suiteFiles } = loading;
  const errorsBefore = diagnostics.length;
  const found = namedFile(source.pattern, source.from) ?? searchFolders(source, loading);
  for (const suite of found) {
    // A file that two sources name loads once.
    if (suiteFiles.has(suite.file)) continue;
    if (suite.named) loading.roots.add(suite.file);
    const flaws: Diagnostic[] = [];
    collectErrors(flaws, () => readSuiteFile(suite, source, { ...loading, diagnostics: flaws }));
    for (const flaw of flaws.sort((a, b) => (a.line ?? 0) - (b.line ?? 0))) diagnostics.push(flaw);
  }
  if (diagnostics.length === errorsBefore && !found.some(({ file }) => suiteFiles.has(file))) {
    diagnostics.push({ ...source.origin, ...explainNoSuite(source) });
  }
}

function namedFile(pattern: string, from: string): SuiteFile[] | undefined {
  const file = resolve(from, pattern);
  return isPresent(file) && !statOf(file)?.isDirectory() ? [{ file, label: basename(file), named: true }] : undefined;
}

function searchFolders(source: SuiteFiles, loading: Loading): SuiteFile[] {
  const { base, files } = findFiles({ ...source, inFolder: IN_FOLDER, mightHoldCases: looksLikeSuite }, loading);
  return files.map((file) => ({ file, label: toSlashes(relative(base, file)), named: false }));
}

function looksLikeSuite(file: string): boolean {
  try {
    const { text } = readTextFile(file);
    return HEADER.test(text) || GROUP.test(text);
  } catch {
    return true;
  }
}

function readSuiteFile({ file, label, named }: SuiteFile, source: SuiteFiles, loading: Loading): void {
  const { text, flaws } = decodeText(readSourceFile(file, loading), file);
  const hasHeader = HEADER.test(text) || (flaws.length > 0 && /#\0*s\0*c\0*h\0*e\0*m\0*a/.test(text.slice(0, 64)));
  if (!named && !hasHeader) {
    const cause = 'this looks like a suite, but is passed over';
    const fix = 'To run it, make its first line "#schema test".';
    if (GROUP.test(text)) loading.passedOver.set(file, { file, line: 1, cause, fix });
    return;
  }
  loading.suiteFiles.add(file);
  loading.taken.add(file);
  noteText(file, text, loading);
  const cases: Case[] = [];
  readSuite(
    { text, file, label, defaults: { compare: source.compare ?? 'text', tags: source.tags ?? [] } },
    { cases, diagnostics: flaws, readSideFile: (path, role) => readSideFile(path, loading, role) },
  );
  const isForeign = !hasHeader && extname(file) !== '.tce' && (!GROUP.test(text) || /\.(md|ya?ml)$/i.test(file));
  if (isForeign && flaws.length > 0) {
    const example = DATA_FILE.test(file) ? `Write "- data: ${source.pattern}" under "suites". ` : '';
    loading.diagnostics.push({ file, line: 1, cause: NOT_A_SUITE, fix: example + OTHER_SOURCES });
    return;
  }
  for (const flaw of flaws) loading.diagnostics.push(flaw);
  if (cases.length === 0) warn(loading, { file, cause: 'this suite has no case', fix: 'Add an "it" to a "describe".' });
  const clash = cases.map(clashingFiles).find(Boolean);
  if (clash) warn(loading, clash);
  for (const testCase of cases) {
    if (loading.readOnly) testCase.readOnly = loading.readOnly;
    if (testCase.files.length > 0) testCase.skip ??= whyUnwritable(testCase.files.map(({ path }) => path));
    loading.cases.push(testCase);
  }
}

/** Only a warning, since the suite is sound on Linux. */
function clashingFiles({ files, file, line }: Case): Diagnostic | undefined {
  if (files.length < 2) return undefined;
  const spellings = new Map<string, string>();
  for (const { path } of files) {
    const folded = path.normalize().toLowerCase().replaceAll('\\', '/');
    const other = spellings.get(folded);
    const cause = `the files ${quote(other ?? '')} and ${quote(path)} are one file on Windows or macOS`;
    if (other) return { file, line, cause, fix: 'Rename one, if the suite is to run there.' };
    spellings.set(folded, path);
  }
  return undefined;
}

function explainNoSuite({ pattern, from }: SuiteFiles): Diagnostic {
  if (isGlob(pattern) || statOf(resolve(from, pattern))) {
    const fix = `A suite is a .tce file that opens with "#schema test". ${OTHER_SOURCES}`;
    return { cause: `${quote(pattern)} holds no suite`, fix };
  }
  return { cause: `the suite ${quote(pattern)} does not exist`, fix: 'Name a suite file, a folder or a glob.' };
}
