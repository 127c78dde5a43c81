import { isAbsolute, join, posix, relative, resolve } from 'node:path';
import { quote } from '../../support/errors.js';
import { matchFiles, splitGlob } from '../../support/globs.js';
import { toSlashes } from '../../support/paths.js';
import { exclusionTest, type FoundFiles, findFiles, labelRoot } from '../find-files.js';
import { listingFolders } from '../list-folder.js';
import type { Loading } from '../loading.js';
import type { Corpus } from '../source.js';
import { type Condition, fieldsOf, fillTemplate, type Template } from '../template.js';

export interface Input {
  file: string;
  /** Its path, as ids spell it. */
  label: string;
  /** The glob that found it, and the folder where that glob's wildcards begin. Both are spelt as in ids. */
  glob: string;
  base: string;
}

type Fields = Record<string, string | undefined>;

/** A corpus's input files, without the expected files and markers that its globs match too. */
export function findInputs(corpus: Corpus, loading: Loading): Input[] {
  const inputs = new Map<string, Input>();
  for (const pattern of corpus.patterns) {
    for (const input of findByPattern(pattern, corpus, loading))
      if (!inputs.has(input.file)) inputs.set(input.file, input);
  }
  return [...inputs.values()];
}

/** Fills in a template with the parts of a path. */
export function fillFromPath(template: Template, path: string, key?: string): string {
  const { dir, base, name } = posix.parse(path);
  return fill(template, { dir: dir || '.', name: base, stem: name, key });
}

/** The file that a template names for an input. */
export function pathFor(template: Template, input: string, { folder }: Corpus, key: string | undefined): string {
  return resolve(folder, fillFromPath(template, toSlashes(relative(folder, input)), key));
}

function findByPattern(pattern: string, corpus: Corpus, loading: Loading): Input[] {
  const { folder, exclude, outputExtension, outputFile, rejectIf, mayRejectIf, skipIf, onlyIf } = corpus;
  const errorsBefore = loading.errors.length;
  const mightHoldCases = (file: string): boolean => outputExtension === undefined || !file.endsWith(outputExtension);
  const found = findFiles({ pattern, folder, exclude, mightHoldCases }, loading);
  const root = labelRoot(pattern, folder, found.base);
  const labelOf = (path: string): string => toSlashes(relative(root, path));
  loading.idRoots.add(root);

  // A companion is a file that belongs to an input: its expected output, or a marker that a condition looks for.
  const companions = [outputFile, ...[rejectIf, mayRejectIf, skipIf, onlyIf].map(markerOf)].filter(isTemplate);
  const keysOf = (file: string): (string | undefined)[] => {
    const keys = (corpus.key ? [corpus.key] : corpus.keys).map((key) => fillFromPath(key, labelOf(file)));
    return keys.length > 0 ? keys : [undefined];
  };
  const companionsOf = (file: string): string[] =>
    keysOf(file).flatMap((key) => companions.map((template) => pathFor(template, file, corpus, key)));
  const candidates = new Map(found.files.filter(mightHoldCases).map((file) => [file, companionsOf(file)]));
  const notInputs = new Set([...candidates].flatMap(([file, own]) => own.filter((other) => other !== file)));
  const files = [...candidates.keys()].filter((file) => !notInputs.has(file));
  if (files.length === 0 && loading.errors.length === errorsBefore) reportNoInput(pattern, found, corpus, loading);

  for (const file of [...files, ...found.excluded]) {
    for (const companion of candidates.get(file) ?? companionsOf(file)) loading.expectedFiles.add(companion);
  }
  for (const key of new Set(files.flatMap(keysOf))) {
    const globOf = (template: Template): string => globFor(template, pattern, folder, key);
    for (const template of companions) loading.roots.add(splitGlob(globOf(template), folder).base);
    const expectations = [outputFile, markerOf(rejectIf)].filter(isTemplate).filter(dependsOnInput);
    for (const template of expectations) countOrphans(globOf(template), corpus, loading);
  }
  const place = { glob: isAbsolute(pattern) ? labelOf(pattern) : pattern, base: labelOf(found.base) || '.' };
  return files.map((file) => ({ file, label: labelOf(file), ...place }));
}

/** A condition with no comparison asks whether a file exists. */
function markerOf(condition: Condition | undefined): Template | undefined {
  return condition?.comparison ? undefined : condition?.subject;
}

function isTemplate(template: Template | undefined): template is Template {
  return template !== undefined;
}

function dependsOnInput(template: Template): boolean {
  return fieldsOf(template).length > 0;
}

function reportNoInput(pattern: string, { excluded }: FoundFiles, { origin }: Corpus, loading: Loading): void {
  const cause = `${quote(pattern)} matches no input file${excluded.length > 0 ? ' that is not excluded' : ''}`;
  const start = loading.readOnly ? 'checkout' : 'config file';
  const fix = `Correct the glob: it is relative to the ${start}, and expected files are not inputs.`;
  loading.errors.push({ ...origin, cause, fix });
}

function fill(template: Template, fields: Fields): string {
  return fillTemplate(template, ({ names: [name = ''] }) => fields[name]) ?? '';
}

/** The glob of the files that a template names for all the inputs that `pattern` could match. */
function globFor(template: Template, pattern: string, folder: string, key: string | undefined): string {
  const { base, rest } = splitGlob(pattern, folder);
  const endsInAnyDepth = /(^|\/)\*\*$/.test(rest);
  const glob = posix.join(toSlashes(relative(folder, base)), endsInAnyDepth ? `${rest}/*` : rest);
  const name = posix.basename(glob);
  // The extension may be a choice, as in *.{yml,yaml}.
  const stem = name.replace(/(?<=.)\.(\{[^{}]*\}|[^.{}]*)$/, '');
  return posix.normalize(fill(template, { dir: posix.dirname(glob), name, stem, key }));
}

/** An expected file with no input is a case that was lost. The account drops those that turn out to have one. */
function countOrphans(glob: string, { folder, exclude }: Corpus, { account, expectedFiles, listings }: Loading): void {
  const { base, files } = matchFiles(glob, folder, { fs: listingFolders(listings) });
  const isExcluded = exclusionTest(exclude, folder, base);
  const warning = {
    cause: 'this expected file has no input',
    fix: 'Add its input, remove it, or list it under "exclude".',
  };
  for (const file of files.map((name) => join(base, name))) {
    if (!expectedFiles.has(file) && !isExcluded(file)) account.leaveOut({ reason: 'no-input', file, warning });
  }
}
