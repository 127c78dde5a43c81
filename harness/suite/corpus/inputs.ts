import { isAbsolute, join, posix, relative, resolve } from 'node:path';
import { quote } from '../../support/errors.js';
import { matchFiles, splitGlob } from '../../support/globs.js';
import { realPath, toSlashes } from '../../support/paths.js';
import { exclusionTest, type FoundFiles, findFiles, labelRoot } from '../find-files.js';
import { withoutLinkedCopies } from '../linked-copies.js';
import { listingFolders } from '../list-folder.js';
import type { Loading } from '../loading.js';
import type { Corpus } from '../source.js';
import { fieldsOf, fillTemplate, type Template } from '../template.js';
import { isPresent } from '../unreachable.js';

export interface Input {
  file: string;
  /** Its path as ids spell it. */
  label: string;
  /** The glob that found it, and the folder where that glob's wildcards begin, spelt likewise. */
  glob: string;
  base: string;
}

export const CORPUS_FIELDS = ['dir', 'name', 'stem'] as const;

type Fields = Record<string, string>;

/** A corpus's input files, without its expected and marker files, and each only once. */
export function findInputs(corpus: Corpus, loading: Loading): Input[] {
  const { from, exclude, outputExtension, outputFile, rejectIf, mayRejectIf, skipIf, onlyIf } = corpus;
  const markers = [rejectIf, mayRejectIf, skipIf, onlyIf].flatMap((one) => (one && !one.comparison ? one.subject : []));
  const companions = [...(outputFile ? [outputFile] : []), ...markers];
  const companionsOf = (file: string): string[] => companions.map((template) => pathFor(template, file, from));
  const mightHoldCases = (file: string): boolean => outputExtension === undefined || !file.endsWith(outputExtension);

  const inputs = new Map<string, Input>();
  for (const pattern of corpus.patterns) {
    const errorsBefore = loading.diagnostics.length;
    const found = findFiles({ pattern, from, exclude, mightHoldCases }, loading);
    const candidates = found.files.filter(mightHoldCases);
    const notInputs = new Set(candidates.flatMap((file) => companionsOf(file).filter((other) => other !== file)));
    const files = candidates.filter((file) => !notInputs.has(file));
    if (files.length === 0 && loading.diagnostics.length === errorsBefore) {
      const cause = `${quote(pattern)} matches no input file${found.excluded.length > 0 ? ' that is not excluded' : ''}`;
      const start = loading.readOnly ? 'checkout' : 'config file';
      const fix = `Correct the glob: it is relative to the ${start}, and expected files are not inputs.`;
      loading.diagnostics.push({ ...corpus.origin, cause, fix });
    }
    const labelOf = (path: string): string => toSlashes(relative(labelRoot(pattern, from, found.base), path));
    const place = { glob: isAbsolute(pattern) ? labelOf(pattern) : pattern, base: labelOf(found.base) || '.' };
    for (const file of files) if (!inputs.has(file)) inputs.set(file, { file, label: labelOf(file), ...place });
    for (const template of companions) loading.roots.add(splitGlob(globFor(template, pattern, from), from).base);
    noteOrphans(pattern, { ...found, files }, corpus, loading);
  }
  // Inputs that are one file are still two cases when different things are expected of them.
  const identify = ({ file }: Input): string =>
    [file, ...companionsOf(file)].map((path) => (isPresent(path) ? realPath(path) : '')).join('\0');
  return withoutLinkedCopies([...inputs.values()], identify, from);
}

export function fillFields(template: Template, path: string): string {
  const { dir, base, name } = posix.parse(path);
  return fill(template, { dir: dir || '.', name: base, stem: name });
}

/** The file that a template names for an input. */
export function pathFor(template: Template, input: string, from: string): string {
  return resolve(from, fillFields(template, toSlashes(relative(from, input))));
}

function fill(template: Template, fields: Fields): string {
  return fillTemplate(template, ({ names: [name = ''] }) => fields[name]) ?? '';
}

/** The glob of the files that a template names for all that `pattern` could match. */
function globFor(template: Template, pattern: string, from: string): string {
  const { base, rest } = splitGlob(pattern, from);
  const glob = posix.join(toSlashes(relative(from, base)), /(^|\/)\*\*$/.test(rest) ? `${rest}/*` : rest);
  const name = posix.basename(glob);
  const stem = name.replace(/(?<=.)\.(\{[^{}]*\}|[^.{}]*)$/, '');
  return posix.normalize(fill(template, { dir: posix.dirname(glob), name, stem }));
}

/** An expected file with no input is a case that was lost. */
function noteOrphans(pattern: string, found: FoundFiles, corpus: Corpus, loading: Loading): void {
  const { outputFile, from } = corpus;
  if (!outputFile || fieldsOf(outputFile).length === 0) return;
  const claimed = new Set([...found.files, ...found.excluded].map((file) => pathFor(outputFile, file, from)));
  const { base, files } = matchFiles(globFor(outputFile, pattern, from), from, { fs: listingFolders() });
  const isExcluded = exclusionTest(corpus.exclude, from, base);
  for (const file of files.map((name) => join(base, name))) {
    if (claimed.has(file) || isExcluded(file)) continue;
    const fix = 'Add its input, remove it, or list it under "exclude".';
    loading.passedOver.set(file, { file, cause: 'this expected file has no input', fix });
  }
  for (const file of claimed) loading.taken.add(file);
}
