// An item may lack a field, but one that every item of a source lacks is a mistake in the config.
import type { Diagnostic } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';
import type { DataFiles } from '../source.js';
import { fieldsOf, showField, type TemplateField } from '../template.js';
import { fieldValue } from './item-values.js';
import { fieldNamesOf, type Item } from './items.js';

export interface FieldCheck {
  /** How many fields the source names. */
  named: number;
  unseen: TemplateField[];
  onOffer: Set<string>;
  usesWholeItem: boolean;
}

const MAX_NAMES = 100;

export function fieldCheckOf(source: DataFiles): FieldCheck {
  const { name, key, tags, input, inputFile, output, outputs, outputFile, message } = source;
  const conditions = [source.onlyIf, source.skipIf, source.rejectIf, source.mayRejectIf].map((one) => one?.subject);
  const shapes = [name, key, tags, input, inputFile, output, outputs, outputFile, message, ...conditions, source.args];
  const fields = new Map(shapes.flatMap((shape) => (shape ? fieldsOf(shape) : [])).map((one) => [showField(one), one]));
  const unseen = [...fields.values()];
  return {
    named: unseen.length,
    unseen,
    onOffer: new Set(),
    usesWholeItem: unseen.some(({ names }) => names.includes('.')),
  };
}

export function checkFields(item: Item, check: FieldCheck): void {
  if (check.unseen.length === 0) return;
  check.unseen = check.unseen.filter((field) => !fieldValue(field, item));
  if (check.onOffer.size < MAX_NAMES) for (const name of fieldNamesOf(item, MAX_NAMES)) check.onOffer.add(name);
}

export function unknownFields({ unseen, onOffer }: FieldCheck, layout: string): Diagnostic[] {
  return unseen.map((field, index) => ({
    cause: `no item has the field ${showField(field)}`,
    fix: [
      suggest(field.names[0]?.replace(/^(\.\.\/)+/, '') ?? '', onOffer, 'fields'),
      ...(index === 0 ? [layout] : []),
    ].join(' '),
  }));
}
