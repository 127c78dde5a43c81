// An item may lack a field, but a path or a field that fits no item of a source is a mistake in the config.
import type { Diagnostic } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';
import type { DataFiles } from '../source.js';
import { fieldsIn, showField, type TemplateField } from '../template.js';
import { fieldValue } from './item-values.js';
import { fieldNamesOf, type Item, stepsOf } from './items.js';

/** What is known of a source only when all its files are read. */
export interface Survey {
  items: number;
  /** The fields that the source names, and those of them that no item has had. */
  fields: TemplateField[];
  unseen: TemplateField[];
  onOffer: Set<string>;
  itemErrors: Diagnostic[];
  /** What the first file holds, and where its cases seem to be. */
  layout?: { holds: string; guess: string | undefined };
}

const MAX_NAMES = 100;

export function startSurvey(source: DataFiles): Survey {
  const { name, key, tags, input, inputFile, output, outputs, outputFile, message, args } = source;
  const conditions = [source.onlyIf, source.skipIf, source.rejectIf, source.mayRejectIf].map((one) => one?.subject);
  const fields = fieldsIn([
    name,
    key,
    tags,
    input,
    inputFile,
    output,
    outputs,
    outputFile,
    message,
    ...conditions,
    args,
  ]);
  return { items: 0, fields, unseen: fields, onOffer: new Set(), itemErrors: [] };
}

export function noteItem(item: Item, survey: Survey): void {
  survey.items++;
  if (survey.unseen.length === 0) return;
  survey.unseen = survey.unseen.filter((field) => !fieldValue(field, item));
  if (survey.onOffer.size < MAX_NAMES) for (const name of fieldNamesOf(item, MAX_NAMES)) survey.onOffer.add(name);
}

export function mistakesIn({ each, input, inputFile, args }: DataFiles, survey: Survey): Diagnostic[] {
  const { items, fields, unseen, onOffer, layout: { holds = '', guess } = {} } = survey;
  const hasOtherGuess = guess !== undefined && guess !== stepsOf(each).join('/');
  const hint = hasOtherGuess ? `${holds} Its cases may be at each: "${guess}".` : holds;
  if (items === 0) return [{ cause: `"each: ${each}" leads to no item`, fix: hint }];
  if (fieldsIn([input, inputFile, args]).length === 0) {
    const cause = input ? '"input" names no field, so all cases would be the same' : 'this source has no "input"';
    return [{ cause, fix: `Name a field, as in "input: \${text}". ${hint}` }];
  }
  // When several fields are missing, and most of them, the path is the likelier mistake.
  const isMostlyUnseen = unseen.length * 2 > fields.length;
  if (hasOtherGuess && isMostlyUnseen && unseen.length > 1) {
    return [{ cause: `no item at "each: ${each}" has ${unseen.map(showField).join(' or ')}`, fix: hint }];
  }
  return unseen.map((field, index) => {
    const nearest = suggest(field.names[0]?.replace(/^(\.\.\/)+/, '') ?? '', onOffer, 'fields');
    const fix = index === 0 ? `${nearest} ${isMostlyUnseen ? hint : holds}` : nearest;
    return { cause: `no item has the field ${showField(field)}`, fix };
  });
}
