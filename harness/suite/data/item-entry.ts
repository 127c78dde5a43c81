import { basename, dirname, resolve } from 'node:path';
import { ID_SEPARATOR } from '../../results/tally.js';
import { NO_BYTES } from '../../support/bytes.js';
import { ConformError } from '../../support/errors.js';
import type { ExpectedOutput, Question } from '../case.js';
import { isJsonMode, validateExpectation } from '../compare-setting.js';
import type { Draft } from '../entry.js';
import { applyRules } from '../expectation-rules.js';
import { tidyName } from '../ids.js';
import { type Loading, readSideFile } from '../loading.js';
import { compareOf, type DataFiles } from '../source.js';
import { fieldsIn, fillTemplate, showField, soleField, type Template } from '../template.js';
import { isFalseOrNull, isLiteral, testCondition } from './conditions.js';
import { fieldValue, shapeValue, shapeValues } from './item-fields.js';
import { type Item, keysOf } from './items.js';
import { isCollection, toText, type Value } from './value.js';
import { toBytes, type ValueForm } from './value-bytes.js';

export interface DataFile {
  file: string;
  label: string;
  source: DataFiles;
  loading: Loading;
}

interface ItemContext extends DataFile {
  item: Item;
  key: string | undefined;
  /** Set when some text of the item turns out to have no UTF-8 form. */
  isUnsendable: boolean;
}

/** The item lacks its input or its expectation. */
export class IncompleteItem extends ConformError {}

const HALF_A_PAIR = 'its text holds half of a surrogate pair, which only JSON can carry';

/** The case that an item gives for one key. */
export function draftOfItem(item: Item, key: string | undefined, { file, label, source, loading }: DataFile): Draft {
  const context: ItemContext = { file, label, source, loading, item, key, isUnsendable: false };
  const ruling = applyRules(source, {
    test: (condition) => testCondition(condition, item),
    output: () => outputOf(context),
    message: () => messageOf(context),
  });
  if (!ruling) throw noExpectation(source);
  const error = validateExpectation(ruling.expectation, compareOf(source));
  if (error) throw new ConformError(error);
  const question = questionOf(context);
  if (!question && ruling.skip === undefined) throw noInput(source, item);
  const name = nameOf(item, source.name);
  return {
    id: label + ID_SEPARATOR + name,
    name,
    suite: label,
    readOnly: 'it is in a data file',
    ...(question ?? { input: NO_BYTES }),
    expectation: ruling.expectation,
    skip: ruling.skip ?? (context.isUnsendable ? HALF_A_PAIR : undefined),
  };
}

/** The tags or keys that a template gives for an item. */
export function textsOfItem(template: Template, item: Item): string[] {
  return shapeValues(template, item)
    .filter((value) => !isFalseOrNull(value))
    .map(toText);
}

function outputOf(context: ItemContext): ExpectedOutput | undefined {
  const { item, source, loading } = context;
  const output = source.output && shapeValue(source.output, item);
  const file = output ? undefined : pathOf(source.outputFile, context);
  if (file) return { kind: 'output', bytes: readSideFile(file, loading), file };

  const values = output ? [output] : shapeValues(source.outputs ?? [], item);
  const form = source.outputAs ?? (isJsonMode(compareOf(source)) ? 'json' : 'text');
  const [bytes, ...alternatives] = values.map((value) => bytesOf(value, form, context));
  return bytes && { kind: 'output', bytes, ...(alternatives.length > 0 && { alternatives }) };
}

function messageOf({ item, source }: ItemContext): string | undefined {
  const value = source.message && shapeValue(source.message, item);
  if (!value || isFalseOrNull(value)) return undefined;
  // An error that is only flagged has no name to look for in the refusal.
  const isOnlyFlagged =
    isLiteral(value, 'true') || toText(value) === 'true' || (isCollection(value) && value.items.length === 0);
  return isOnlyFlagged ? undefined : toText(value);
}

/** Undefined when the item lacks its input or an argument. */
function questionOf(context: ItemContext): Pick<Question, 'input' | 'inputName' | 'args'> | undefined {
  const { item, source, loading } = context;
  const argumentValues = shapeValues(source.args, item);
  if (argumentValues.length < source.args.length) return undefined;
  const args = argumentValues.map((value) => bytesOf(value, 'text', context));
  const value = source.input && shapeValue(source.input, item);
  if (value) return { input: bytesOf(value, source.inputAs, context), args };
  const file = pathOf(source.inputFile, context);
  if (file) return { input: readSideFile(file, loading), inputName: basename(file), args };
  return source.input || source.inputFile ? undefined : { input: NO_BYTES, args };
}

function bytesOf(value: Value, form: ValueForm, context: ItemContext): Buffer {
  const bytes = toBytes(value, form);
  if (!bytes) context.isUnsendable = true;
  return bytes ?? NO_BYTES;
}

/** `${key}` is the case's key, unless the item has a member of that name. */
function pathOf(template: Template | undefined, { item, file, key }: ItemContext): string | undefined {
  const path =
    template &&
    fillTemplate(template, (field) => {
      const value = fieldValue(field, item);
      if (!value) return field.names.includes('key') ? key : undefined;
      return soleField(template) && isFalseOrNull(value) ? undefined : toText(value);
    });
  return path ? resolve(dirname(file), path) : undefined;
}

/** An item's position stands in for a name that it lacks. */
function nameOf(item: Item, template: Template | undefined): string {
  const name =
    template &&
    fillTemplate(template, (field) => {
      const value = fieldValue(field, item);
      if (value) return value.inId ?? toText(value);
      const owner = field.names[0]?.startsWith('../') ? item.outer : item;
      return keysOf(owner).at(-1);
    });
  return tidyName(name || keysOf(item).join(ID_SEPARATOR) || '#1');
}

function noExpectation({ rejectIf, output, outputs, outputFile }: DataFiles): IncompleteItem {
  const fields = fieldsIn([output, outputs, outputFile, rejectIf?.subject]).map(showField);
  const fix =
    'If a field marks such items as invalid, name it in "reject-if". Or set "missing-output" to skip, accept or reject.';
  return new IncompleteItem({ cause: `this item has no expectation in ${fields.join(' or ')}`, fix });
}

function noInput({ input, inputFile, args }: DataFiles, item: Item): IncompleteItem {
  const fields = fieldsIn([input, inputFile, args]);
  const missing = fields.filter((field) => !fieldValue(field, item));
  const cause = `this item has no input: it lacks ${(missing.length > 0 ? missing : fields).map(showField).join(' or ')}`;
  const fix = 'Leave out what is not a case with "only-if", or name a second field: ${a|b}.';
  return new IncompleteItem({ cause, fix });
}
