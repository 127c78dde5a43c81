import { extname } from 'node:path';
import { ConformError, type Diagnostic, quote, throwIfAny } from '../../support/errors.js';
import { displayPath, realPath } from '../../support/paths.js';
import { decodeText } from '../../support/text-file.js';
import { findFiles, labelRoot } from '../find-files.js';
import { withoutLinkedCopies } from '../linked-copies.js';
import { collectErrors, type Loading, noteText, readSourceFile, warn } from '../loading.js';
import { summarise } from '../repeats.js';
import type { DataFiles, DataFormat } from '../source.js';
import { fileLabel } from '../source-case.js';
import { describeValue, guessEach } from './describe.js';
import { casesOfItem, type DataFile } from './item-case.js';
import { holds } from './item-values.js';
import { stepsOf, visitItems } from './items.js';
import { readJson, readJsonLines } from './read-json.js';
import { readYaml } from './read-yaml.js';
import { mistakesIn, noteItem, type Survey, startSurvey } from './survey.js';
import type { Value } from './value.js';

const FORMATS: Record<string, DataFormat> = {
  '.jsonl': 'json-lines',
  '.ndjson': 'json-lines',
  '.yaml': 'yaml',
  '.yml': 'yaml',
};

/** Adds a case for each item of each file. */
export function readDataFiles(source: DataFiles, loading: Loading): void {
  const { diagnostics, cases } = loading;
  const [errorsBefore, casesBefore] = [diagnostics.length, cases.length];
  const survey = startSurvey(source);
  for (const found of findDataFiles(source, loading)) {
    collectErrors(diagnostics, () => readItems({ ...found, source, loading }, survey));
  }
  if (diagnostics.length > errorsBefore) return;
  // A wrong path or field is wrong for every item, and is told once.
  throwIfAny(mistakesIn(source, survey).map((mistake) => ({ ...source.origin, ...mistake })));
  throwIfAny(summarise(survey.itemErrors));
  const added = cases.slice(casesBefore);
  if (added.length === 0) {
    throw new ConformError({ ...source.origin, cause: '"only-if" holds for no item', fix: 'Correct it.' });
  }
  // A field that is always false is a suite's own affair, but the text of a comparison can be mistyped.
  if (source.rejectIf?.comparison && !added.some(({ expectation }) => expectation.kind === 'reject')) {
    const cause = `"reject-if: ${source.rejectIf.written}" holds for no item`;
    warn(loading, { ...source.origin, cause, fix: 'Correct it, or remove it.' });
  }
}

function findDataFiles({ patterns, from, exclude, origin }: DataFiles, loading: Loading) {
  const all = patterns.flatMap((pattern) => {
    const { base, files, excluded } = findFiles({ pattern, from, exclude }, loading);
    if (files.length === 0) {
      const cause = `${quote(pattern)} matches no file${excluded.length > 0 ? ' that is not excluded' : ''}`;
      const fix = `Correct it: it is relative to the ${loading.readOnly ? 'checkout' : 'config file'}.`;
      loading.diagnostics.push({ ...origin, cause, fix });
    }
    return files.map((file) => ({ file, label: fileLabel(file, labelRoot(pattern, from, base)) }));
  });
  return withoutLinkedCopies(all, ({ file }) => realPath(file), from);
}

function readItems(data: DataFile, survey: Survey): void {
  const { file, source, loading } = data;
  const root = readData(data);
  survey.layout ??= { holds: `${displayPath(file)} holds ${describeValue(root)}.`, guess: guessEach(root) };
  const itemsBefore = survey.items;
  visitItems(root, stepsOf(source.each), {
    wantsScalars: survey.fields.some(({ names }) => names.includes('.')),
    onStep(value, step, isFound) {
      const place = `${file}:${value.line}`;
      const cause = `"each: ${source.each}" passes over this, as it has no list or map ${quote(step)}`;
      if (isFound) loading.taken.add(place);
      else if (value !== root)
        loading.passedOver.set(place, { file, line: value.line, cause, fix: 'Check its spelling.' });
    },
    onItem(item) {
      noteItem(item, survey);
      const errors: Diagnostic[] = [];
      collectErrors(errors, () => {
        if (!source.onlyIf || holds(source.onlyIf, item)) loading.cases.push(...casesOfItem(item, data));
      });
      survey.itemErrors.push(
        ...errors.map((error) => (error.file ? error : { line: item.value.line, ...error, file })),
      );
    },
  });
  const cause = `"each: ${source.each}" leads to no item in this file`;
  if (survey.items > itemsBefore) loading.taken.add(file);
  else loading.passedOver.set(file, { file, cause, fix: 'If it holds no cases, list it under "exclude".' });
}

function readData({ file, source, loading }: DataFile): Value {
  const decoded = decodeText(readSourceFile(file, loading), file);
  throwIfAny(decoded.flaws);
  const text = decoded.text.replaceAll('\r\n', '\n');
  noteText(file, text, loading);
  const format = source.format ?? FORMATS[extname(file).toLowerCase()] ?? 'json';
  if (format === 'json') return readJson(text, file);
  return format === 'json-lines' ? readJsonLines(text, file) : readYaml(text, file, format === 'yaml-documents');
}
