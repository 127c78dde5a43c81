import { basename, dirname, resolve } from 'node:path';
import { ID_SEPARATOR } from '../../results/tally.js';
import { NO_BYTES } from '../../support/bytes.js';
import { ConformError } from '../../support/errors.js';
import type { Case } from '../case.js';
import { expectationFlaw } from '../compare-setting.js';
import { type Loading, readSideFile } from '../loading.js';
import type { DataFiles, ValueForm } from '../source.js';
import { applyRules, type Entry, type Output, tidyName, toCases } from '../source-case.js';
import { fieldsOf, fillTemplate, type Shape, showField, type Template } from '../template.js';
import { fieldValue, holds, isNothing, shapeValue, shapeValues, toBytes } from './item-values.js';
import { type Item, keysOf } from './items.js';
import { toText, type Value } from './value.js';

export interface DataFile {
  file: string;
  label: string;
  source: DataFiles;
  loading: Loading;
}

const HALF_A_PAIR = 'its text holds half of a surrogate pair, which only JSON can carry ("input-as: json")';

/** The case that an item makes, or one for each of the source's keys. */
export function casesOfItem(item: Item, { file, label, source, loading }: DataFile): Case[] {
  let isUnsendable = false;
  const bytesOf = (value: Value, form: ValueForm): Buffer => {
    const bytes = toBytes(value, form);
    isUnsendable ||= bytes === undefined;
    return bytes ?? NO_BYTES;
  };
  const text = (template: Template): string | undefined => {
    const value = shapeValue(template, item);
    return value && !isNothing(value) ? toText(value) : undefined;
  };
  const pathOf = (template: Template | undefined): string | undefined => {
    const path = template && text(template);
    return path && resolve(dirname(file), path);
  };
  const output = (): Output | undefined => {
    const path = pathOf(source.outputFile);
    const sole = source.output && shapeValue(source.output, item);
    if (!sole && path) return { kind: 'output', bytes: readSideFile(path, loading), file: path };
    const values = sole ? [sole] : source.outputs ? shapeValues(source.outputs, item) : [];
    const [bytes, ...alternatives] = values.map((value) => bytesOf(value, source.outputAs));
    return bytes && { kind: 'output', bytes, ...(alternatives.length > 0 && { alternatives }) };
  };
  const entry: Entry = {
    // An error that is only flagged has no name to look for in the refusal.
    text: (template) => (template === source.message && text(template) === 'true' ? undefined : text(template)),
    texts: (template) => shapeValues(template, item).flatMap((value) => (isNothing(value) ? [] : toText(value))),
    holds: (condition) => holds(condition, item),
    output,
  };

  const ruled = applyRules(source, entry);
  if (!ruled) throw noExpectation(source);
  const flaw =
    source.outputAs === 'json' && !source.outputFile ? undefined : expectationFlaw(ruled.expectation, source.compare);
  if (flaw) throw new ConformError(flaw);
  const inputPath = pathOf(source.inputFile);
  const inputValue = source.input && shapeValue(source.input, item);
  const input = inputValue ? bytesOf(inputValue, source.inputAs) : inputPath && readSideFile(inputPath, loading);
  if (!input && ruled.skip === undefined) {
    const cause = `this item has no input: it lacks ${listFields([source.input, source.inputFile], item)}`;
    throw new ConformError({ cause, fix: 'Leave out what is no case with "only-if", or name a second field: ${a|b}.' });
  }
  const name = nameOf(item, source.name);
  const draft = {
    ...ruled,
    id: label + ID_SEPARATOR + name,
    name,
    file,
    line: item.value.line,
    suite: label,
    readOnly: 'it is in a data file',
    input: input || NO_BYTES,
    inputName: inputPath && !inputValue ? basename(inputPath) : undefined,
    compare: source.compare,
    skip: ruled.skip ?? (isUnsendable ? HALF_A_PAIR : undefined),
  };
  return toCases(draft, source.keys);
}

/** An item's place stands in for a name that it lacks. */
function nameOf(item: Item, template: Template | undefined): string {
  const place = (): string => keysOf(item).join(ID_SEPARATOR) || '#1';
  const name =
    template &&
    fillTemplate(template, (field) => {
      const value = fieldValue(field, item);
      return value ? toText(value) : keysOf(field.names[0]?.startsWith('../') ? item.outer : item).at(-1);
    });
  return tidyName(name || place());
}

function noExpectation({ rejectIf, output, outputs, outputFile }: DataFiles): ConformError {
  const fields = listFields([output, outputs, outputFile, rejectIf?.subject]);
  const fix = 'Say what such items mean with "missing-output": skip, accept or reject.';
  return new ConformError({ cause: `this item has no expectation in ${fields}`, fix });
}

/** The fields of these settings; with an item, those that it lacks. */
function listFields(shapes: readonly (Shape | undefined)[], item?: Item): string {
  const fields = shapes.flatMap((shape) => (shape ? fieldsOf(shape) : []));
  const lacking = fields.filter((field) => !item || !fieldValue(field, item));
  return [...new Set((lacking.length > 0 ? lacking : fields).map(showField))].join(' or ');
}
