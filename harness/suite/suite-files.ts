import { basename, extname, join, relative, resolve } from 'node:path';
import { ConformError, type Diagnostic, quote } from '../support/errors.js';
import { whyUnwritable } from '../support/file-names.js';
import { isGlob, matchFiles } from '../support/globs.js';
import { statOf, toSlashes } from '../support/paths.js';
import { decodeText, readTextFile } from '../support/text-file.js';
import type { Case } from './case.js';
import type { AddEntry } from './entry.js';
import { findFiles } from './find-files.js';
import { collectErrors, type Loading, noteText, readSideFile, readSourceFile } from './loading.js';
import { compareOf, type SuiteFiles } from './source.js';
import { readSuite } from './suite-file.js';
import { isPresent } from './unreachable.js';

interface SuiteFile {
  file: string;
  /** The start of its cases' ids. */
  label: string;
  /** Named on its own, and so a suite even without the header. */
  named: boolean;
}

const IN_FOLDER = '**/*.tce';
const HEADER = /^\s*#schema[ \t]+test[ \t]*(\r|\n|$)/;
/** The header of a file in an encoding that cannot be read, such as UTF-32. */
const GARBLED_HEADER = /#\0*s\0*c\0*h\0*e\0*m\0*a/;
const GROUP = /^describe .*\r?\n\s/m;
const DATA_FILE = /\.(jsonl?|ndjson|ya?ml)$/i;
const OTHER_SOURCES =
  'In the config, "data" reads cases from JSON or YAML, "inputs" takes a file per case, and "loader" anything else: ' +
  'see docs/guides/existing-suites.md.';

/** The files that a source may hold suites in. */
export function findSuiteFiles({ pattern, folder }: Pick<SuiteFiles, 'pattern' | 'folder'>): SuiteFile[] {
  const { base, files } = matchFiles(pattern, folder, { inFolder: IN_FOLDER });
  return namedFile(pattern, folder) ?? files.map((label) => ({ file: join(base, label), label, named: false }));
}

/** Finds an entry for each case of each Terrace suite. */
export function readSuiteFiles(source: SuiteFiles, loading: Loading, addEntry: AddEntry): void {
  const errorsBefore = loading.errors.length;
  let hasSuite = false;
  for (const found of namedFile(source.pattern, source.folder) ?? searchFolders(source, loading)) {
    if (found.named) loading.roots.add(found.file);
    const errors: Diagnostic[] = [];
    const cases = collectErrors(errors, () => readSuiteFile(found, source, { ...loading, errors }));
    for (const error of errors.sort((a, b) => (a.line ?? 0) - (b.line ?? 0))) loading.errors.push(error);
    if (errors.length > 0) loading.brokenSuites.push({ file: found.file, label: found.label, mistakes: errors });
    if (cases) hasSuite = true;
    for (const testCase of cases ?? []) {
      addEntry({ file: testCase.file, line: testCase.line, key: testCase.key, toDraft: () => testCase });
    }
  }
  if (!hasSuite && loading.errors.length === errorsBefore) {
    loading.errors.push({ ...source.origin, ...explainNoSuite(source) });
  }
}

function namedFile(pattern: string, folder: string): SuiteFile[] | undefined {
  const file = resolve(folder, pattern);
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

/** Undefined if the file is not a suite. */
function readSuiteFile({ file, label, named }: SuiteFile, source: SuiteFiles, loading: Loading): Case[] | undefined {
  const { account } = loading;
  const { text, errors } = decodeText(readSourceFile(file, loading), file);
  const hasHeader = HEADER.test(text) || (errors.length > 0 && GARBLED_HEADER.test(text.slice(0, 64)));
  if (!named && !hasHeader) {
    const cause = 'this looks like a suite, but is passed over';
    const warning = GROUP.test(text) ? { cause, fix: 'To run it, make its first line "#schema test".' } : undefined;
    account.leaveOut({ reason: 'no-header', file, line: 1, warning });
    return undefined;
  }
  account.take(file);
  noteText(file, text, loading);
  loading.idRoots.add(file.slice(0, -label.length));

  const cases: Case[] = [];
  const emptyGroups: number[] = [];
  readSuite(
    { text, file, label, compare: compareOf(source) },
    {
      cases,
      diagnostics: errors,
      readSideFile: (path, role) => readSideFile(path, loading, role),
      onEmptyGroup: (line) => emptyGroups.push(line),
    },
  );
  const isOtherFormat = !hasHeader && extname(file) !== '.tce' && (!GROUP.test(text) || /\.(md|ya?ml)$/i.test(file));
  if (isOtherFormat && errors.length > 0) {
    const example = DATA_FILE.test(file) ? `Write "- data: ${source.pattern}" under "suites". ` : '';
    throw new ConformError({ file, line: 1, cause: 'this is not a .tce suite', fix: example + OTHER_SOURCES });
  }
  for (const error of errors) loading.errors.push(error);

  for (const line of cases.length === 0 ? [1] : emptyGroups) {
    const cause = `this ${cases.length === 0 ? 'suite' : 'group'} has no case`;
    const warning = { cause, fix: 'Add an "it" to the "describe".' };
    account.leaveOut({ reason: 'empty-group', file, line, warning }, `line ${line}`);
  }
  const clash = cases.map(clashingFiles).find(Boolean);
  if (clash) loading.warnings.push(clash);
  for (const testCase of cases.filter(({ files }) => files.length > 0)) {
    testCase.skip ??= whyUnwritable(testCase.files.map(({ path }) => path));
  }
  return cases;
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

function explainNoSuite({ pattern, folder }: SuiteFiles): Diagnostic {
  if (isGlob(pattern) || statOf(resolve(folder, pattern))) {
    const fix = `A suite is a .tce file that opens with "#schema test". ${OTHER_SOURCES}`;
    return { cause: `${quote(pattern)} holds no suite`, fix };
  }
  return { cause: `the suite ${quote(pattern)} does not exist`, fix: 'Name a suite file, a folder or a glob.' };
}
