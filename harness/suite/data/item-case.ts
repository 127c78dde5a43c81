import { basename, dirname, resolve } from 'node:path';
import { ID_SEPARATOR } from '../../results/tally.js';
import { NO_BYTES } from '../../support/bytes.js';
import { ConformError } from '../../support/errors.js';
import type { Case, Question } from '../case.js';
import { expectationFlaw } from '../compare-setting.js';
import { type Loading, readSideFile } from '../loading.js';
import type { DataFiles, ValueForm } from '../source.js';
import { applyRules, type Entry, type Output, tidyName, toCases } from '../source-case.js';
import { fieldsIn, fillTemplate, type Shape, showField, type Template } from '../template.js';
import { fieldValue, holds, isNothing, shapeValue, shapeValues, toBytes } from './item-values.js';
import { type Item, keysOf } from './items.js';
import { toText, type Value } from './value.js';

export interface DataFile {
  file: string;
  label: string;
  source: DataFiles;
  loading: Loading;
}

interface ItemReading extends DataFile {
  item: Item;
  /** Set when some text of the item turns out to have no UTF-8. */
  isUnsendable: boolean;
}

const HALF_A_PAIR = 'its text holds half of a surrogate pair, which only JSON can carry';

/** The case that an item makes, or one for each of the source's keys. */
export function casesOfItem(item: Item, { file, label, source, loading }: DataFile): Case[] {
  const reading: ItemReading = { file, label, source, loading, item, isUnsendable: false };
  const ruled = applyRules(source, entryOf(reading));
  if (!ruled) throw noExpectation(source);
  const flaw = expectationFlaw(ruled.expectation, source.compare);
  if (flaw) throw new ConformError(flaw);
  const question = questionOf(reading);
  if (!question && ruled.skip === undefined) throw noInput(source, item);
  const name = nameOf(item, source.name);
  const draft = {
    id: label + ID_SEPARATOR + name,
    name,
    file,
    line: item.value.line,
    suite: label,
    readOnly: 'it is in a data file',
    compare: source.compare,
    ...(question ?? { input: NO_BYTES }),
    ...ruled,
    skip: ruled.skip ?? (reading.isUnsendable ? HALF_A_PAIR : undefined),
  };
  return toCases(draft, source.keys);
}

function entryOf(reading: ItemReading): Entry {
  const { item, source } = reading;
  return {
    text(template) {
      const text = textOf(template, item);
      // An error that is only flagged has no name to look for in the refusal.
      return template === source.message && text === 'true' ? undefined : text;
    },
    texts: (template) => shapeValues(template, item).flatMap((value) => (isNothing(value) ? [] : toText(value))),
    holds: (condition) => holds(condition, item),
    output: () => outputOf(reading),
  };
}

function outputOf(reading: ItemReading): Output | undefined {
  const { item, source, loading } = reading;
  const sole = source.output && shapeValue(source.output, item);
  const file = sole ? undefined : pathOf(source.outputFile, reading);
  if (file) return { kind: 'output', bytes: readSideFile(file, loading), file };
  const values = sole ? [sole] : source.outputs ? shapeValues(source.outputs, item) : [];
  const [bytes, ...alternatives] = values.map((value) => bytesOf(value, source.outputAs, reading));
  return bytes && { kind: 'output', bytes, ...(alternatives.length > 0 && { alternatives }) };
}

/** Undefined when the item lacks its input or an argument. */
function questionOf(reading: ItemReading): Pick<Question, 'input' | 'inputName' | 'args'> | undefined {
  const { item, source, loading } = reading;
  const given = shapeValues(source.args, item);
  if (given.length < source.args.length) return undefined;
  const args = given.map((value) => bytesOf(value, 'text', reading));
  const value = source.input && shapeValue(source.input, item);
  if (value) return { input: bytesOf(value, source.inputAs, reading), args };
  const file = pathOf(source.inputFile, reading);
  if (file) return { input: readSideFile(file, loading), inputName: basename(file), args };
  return source.input || source.inputFile ? undefined : { input: NO_BYTES, args };
}

function bytesOf(value: Value, form: ValueForm, reading: ItemReading): Buffer {
  const bytes = toBytes(value, form);
  if (!bytes) reading.isUnsendable = true;
  return bytes ?? NO_BYTES;
}

function textOf(template: Template, item: Item): string | undefined {
  const value = shapeValue(template, item);
  return value && !isNothing(value) ? toText(value) : undefined;
}

function pathOf(template: Template | undefined, { item, file }: ItemReading): string | undefined {
  const path = template && textOf(template, item);
  return path && resolve(dirname(file), path);
}

/** An item's place stands in for a name that it lacks. */
function nameOf(item: Item, template: Template | undefined): string {
  const name =
    template &&
    fillTemplate(template, (field) => {
      const value = fieldValue(field, item);
      return value ? toText(value) : keysOf(field.names[0]?.startsWith('../') ? item.outer : item).at(-1);
    });
  return tidyName(name || keysOf(item).join(ID_SEPARATOR) || '#1');
}

function noExpectation({ rejectIf, output, outputs, outputFile }: DataFiles): ConformError {
  const fields = listFields([output, outputs, outputFile, rejectIf?.subject]);
  const fix = 'Say what such items mean with "missing-output": skip, accept or reject.';
  return new ConformError({ cause: `this item has no expectation in ${fields}`, fix });
}

function noInput({ input, inputFile, args }: DataFiles, item: Item): ConformError {
  const fix = 'Leave out what is no case with "only-if", or name a second field: ${a|b}.';
  return new ConformError({
    cause: `this item has no input: it lacks ${listFields([input, inputFile, args], item)}`,
    fix,
  });
}

/** The fields of these settings; with an item, those that it lacks. */
function listFields(shapes: readonly (Shape | undefined)[], item?: Item): string {
  const fields = fieldsIn(shapes);
  const lacking = fields.filter((field) => !item || !fieldValue(field, item));
  return (lacking.length > 0 ? lacking : fields).map(showField).join(' or ');
}
