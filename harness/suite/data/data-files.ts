import { extname } from 'node:path';
import { ConformError, type Diagnostic, quote, throwIfAny } from '../../support/errors.js';
import { decodeText } from '../../support/text-file.js';
import type { AddEntry, Draft } from '../entry.js';
import { findFiles, labelRoot } from '../find-files.js';
import { fileLabel } from '../ids.js';
import { collectErrors, type Loading, noteText, readSourceFile } from '../loading.js';
import type { DataFiles } from '../source.js';
import { passesOnlyIf } from './conditions.js';
import { type DataFile, draftOfItem, IncompleteItem, textsOfItem } from './item-entry.js';
import { type Item, stepsOf, visitItems } from './items.js';
import { countLeftOut, noteVisit, type Visited } from './left-out.js';
import { readJson, readJsonLines } from './read-json.js';
import { readYaml } from './read-yaml.js';
import { type SourceFields, sourceFields } from './source-fields.js';
import { Survey } from './survey.js';
import type { Value } from './value.js';

interface SourceContext {
  fields: SourceFields;
  survey: Survey;
  addEntry: AddEntry;
  /** These are reported only if the config has no mistake that would explain them. */
  itemErrors: Diagnostic[];
  counts: { entries: number; refusals: number };
}

const FORMATS: Record<string, DataFiles['format']> = {
  '.jsonl': 'json-lines',
  '.ndjson': 'json-lines',
  '.yaml': 'yaml',
  '.yml': 'yaml',
};

/** Finds an entry for each item of each file. */
export function readDataFiles(source: DataFiles, loading: Loading, addEntry: AddEntry): void {
  const fields = sourceFields(source);
  const survey = new Survey(source, fields);
  const context: SourceContext = { fields, survey, addEntry, itemErrors: [], counts: { entries: 0, refusals: 0 } };
  const errorsBefore = loading.errors.length;
  for (const [file, label] of findDataFiles(source, loading)) {
    collectErrors(loading.errors, () => readItems({ file, label, source, loading }, context), { file });
  }
  if (loading.errors.length > errorsBefore) return;

  const { origin, rejectIf } = source;
  throwIfAny(survey.configMistakes().map((mistake) => ({ ...origin, ...mistake })));
  throwIfAny(context.itemErrors);
  if (context.counts.entries === 0) {
    throw new ConformError({ ...origin, cause: '"only-if" holds for no item', fix: 'Correct it.' });
  }
  for (const warning of survey.warnings()) loading.warnings.push(warning);
  // A field that is always false is the suite's own business, but the text of a comparison can be mistyped.
  if (rejectIf?.comparison && context.counts.refusals === 0) {
    const cause = `"reject-if: ${rejectIf.written}" holds for no item`;
    loading.warnings.push({ ...origin, cause, fix: 'Correct it, or remove it.' });
  }
}

/** The label of each file. */
function findDataFiles({ patterns, folder, exclude, origin }: DataFiles, loading: Loading): Map<string, string> {
  const labels = new Map<string, string>();
  for (const pattern of patterns) {
    const { base, files, excluded } = findFiles({ pattern, folder, exclude }, loading);
    if (files.length === 0) {
      const cause = `${quote(pattern)} matches no file${excluded.length > 0 ? ' that is not excluded' : ''}`;
      const fix = `Correct it: it is relative to the ${loading.readOnly ? 'checkout' : 'config file'}.`;
      loading.errors.push({ ...origin, cause, fix });
    }
    const root = labelRoot(pattern, folder, base);
    for (const file of files) if (!labels.has(file)) labels.set(file, fileLabel(file, root, loading));
  }
  return labels;
}

function readItems(data: DataFile, context: SourceContext): void {
  const { file, source } = data;
  const { fields, survey } = context;
  const root = parseDataFile(data);
  survey.noteFile(file, root);
  const visited: Visited = { items: new Set(), ancestors: new Set(), wildcards: new Set() };
  visitItems(root, stepsOf(source.each), {
    takesScalars: fields.takesScalars,
    isItemField: (path, name) => fields.memberNames.has(name) && visited.items.has(path),
    onWildcard(collection, path, holdsItems) {
      visited.wildcards.add(path);
      if (holdsItems) survey.noteHolder(file, collection);
    },
    onItem(item) {
      const isSharedField = item.mayBeComment && item.isMemberOfOuter && fields.memberNames.has(item.key ?? '');
      if (isSharedField) return;
      noteVisit(item.path, visited);
      collectErrors(data.loading.errors, () => survey.noteItem(file, item), { file });
      collectErrors(context.itemErrors, () => addItem(item, data, context), { file, line: item.value.line });
    },
  });
  countLeftOut(root, visited, fields, data);
}

function addItem(item: Item, data: DataFile, context: SourceContext): void {
  const { file, source, loading } = data;
  const place = { file, line: item.value.line };
  if (!passesOnlyIf(source, context.fields, item)) {
    loading.account.leaveOut({ reason: 'only-if', ...place }, item.path);
    return;
  }

  const toDraft = (key: string | undefined): Draft | undefined => {
    try {
      const draft = draftOfItem(item, key, data);
      loading.account.take(file, item.path);
      if (draft.expectation.kind === 'reject') context.counts.refusals++;
      return draft;
    } catch (error) {
      if (!(error instanceof IncompleteItem && item.mayBeComment)) throw error;
      loading.account.leaveOut({ reason: 'comment', ...place }, item.path);
      return undefined;
    }
  };
  context.counts.entries++;
  context.addEntry({
    ...place,
    fill: (template) => textsOfItem(template, item),
    toDraft: (key) => collectErrors(context.itemErrors, () => toDraft(key), place),
  });
}

function parseDataFile({ file, source, loading }: DataFile): Value {
  const decoded = decodeText(readSourceFile(file, loading), file);
  throwIfAny(decoded.errors);
  const text = decoded.text.replaceAll('\r\n', '\n');
  noteText(file, text, loading);
  const format = source.format ?? FORMATS[extname(file).toLowerCase()] ?? 'json';
  if (format === 'json') return readJson(text, file);
  if (format === 'json-lines') return readJsonLines(text, file);
  return readYaml(text, file, format === 'yaml-documents');
}
