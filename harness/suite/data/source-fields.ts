import type { DataFiles } from '../source.js';
import { fieldsIn, type TemplateField } from '../template.js';
import { memberNamesOf } from './item-fields.js';

/** What the settings of a source read from its items. */
export interface SourceFields {
  all: TemplateField[];
  /** The names of the members that any setting reads, and of those that make up the input. */
  memberNames: Set<string>;
  inputNames: Set<string>;
  /** The source reads an item as a whole, or by its name alone, so an item need not be a list or a map. */
  takesScalars: boolean;
}

export function sourceFields(source: DataFiles): SourceFields {
  const { name, key, keys, tags, input, inputFile, args, output, outputs, outputFile, message } = source;
  const conditions = [source.onlyIf, source.skipIf, source.rejectIf, source.mayRejectIf].map((one) => one?.subject);
  const hasKey = key !== undefined || keys.length > 0;
  const outputFileFields = fieldsIn([outputFile]).filter(({ names }) => !(hasKey && names.includes('key')));
  const outputFileTemplate = { written: '', parts: outputFileFields };
  const shapes = [name, key, keys, tags, input, inputFile, output, outputs, outputFileTemplate, message];
  const all = fieldsIn([...shapes, ...conditions, args]);
  const inputFields = fieldsIn([input, inputFile, args]);
  return {
    all,
    memberNames: memberNamesOf(all),
    inputNames: memberNamesOf(inputFields),
    takesScalars: hasField(all, '.') || hasField(inputFields, '@key'),
  };
}

function hasField(fields: readonly TemplateField[], name: string): boolean {
  return fields.some(({ names }) => names.includes(name));
}
