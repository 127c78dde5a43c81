import { extname } from 'node:path';
import { ConformError, type Diagnostic, quote, throwIfAny } from '../../support/errors.js';
import { displayPath, realPath } from '../../support/paths.js';
import { decodeText } from '../../support/text-file.js';
import { findFiles, labelRoot } from '../find-files.js';
import { withoutLinkedCopies } from '../linked-copies.js';
import { collectErrors, type Loading, noteText, readSourceFile } from '../loading.js';
import { summarise } from '../repeats.js';
import type { DataFiles, DataFormat } from '../source.js';
import { fileLabel } from '../source-case.js';
import { describeValue, guessEach } from './describe.js';
import { checkFields, type FieldCheck, fieldCheckOf, unknownFields } from './field-check.js';
import { casesOfItem, type DataFile } from './item-case.js';
import { holds } from './item-values.js';
import { stepsOf, visitItems } from './items.js';
import { readJson, readJsonLines } from './read-json.js';
import { readYaml } from './read-yaml.js';
import type { Value } from './value.js';

/** What is known of a source only when all its files are read. */
interface Survey {
  items: number;
  fields: FieldCheck;
  itemErrors: Diagnostic[];
  /** What the first file holds, and where its cases seem to be. */
  layout?: { holds: string; guess: string | undefined };
}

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
  const survey: Survey = { items: 0, fields: fieldCheckOf(source), itemErrors: [] };
  for (const found of findDataFiles(source, loading)) {
    collectErrors(diagnostics, () => readItems({ ...found, source, loading }, survey));
  }
  if (diagnostics.length > errorsBefore) return;
  // A wrong path or field is wrong for every item, and is told once.
  throwIfAny(mistakesIn(source, survey).map((mistake) => ({ ...source.origin, ...mistake })));
  throwIfAny(summarise(survey.itemErrors));
  if (cases.length > casesBefore) return;
  throw new ConformError({ ...source.origin, cause: '"only-if" holds for no item', fix: 'Correct it.' });
}

function mistakesIn({ each, input, inputFile, args }: DataFiles, { items, fields, layout }: Survey): Diagnostic[] {
  const { holds: held = '', guess } = layout ?? {};
  const hint = guess && guess !== stepsOf(each).join('/') ? `${held} Its cases may be at each: "${guess}".` : held;
  if (items === 0) return [{ cause: `"each: ${each}" leads to no item`, fix: hint }];
  if (!input && !inputFile && args.length === 0) {
    return [{ cause: 'this source has no "input"', fix: `Name a field, as in "input: \${text}". ${hint}` }];
  }
  // When most fields are found, the path is right.
  return unknownFields(fields, fields.unseen.length * 2 > fields.named ? hint : held);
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
    wantsScalars: survey.fields.usesWholeItem,
    onStep(value, step, isFound) {
      const place = `${file}:${value.line}`;
      const cause = `"each: ${source.each}" passes over this, as it has no list or map ${quote(step)}`;
      if (isFound) loading.taken.add(place);
      else if (value !== root)
        loading.passedOver.set(place, { file, line: value.line, cause, fix: 'Check its spelling.' });
    },
    onItem(item) {
      survey.items++;
      checkFields(item, survey.fields);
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
