// Finds the mistakes that show only when all the items of a source are seen together. An item may lack a field, but a
// path or a field that fits no item is a mistake in the config.
import { type Diagnostic, quote } from '../../support/errors.js';
import { isTypoOf, suggest } from '../../support/nearest.js';
import { displayPath } from '../../support/paths.js';
import type { DataFiles } from '../source.js';
import { fieldsIn, showField, type TemplateField } from '../template.js';
import { describeValue, guessEach } from './describe.js';
import { fieldNamesOf, fieldValue } from './item-fields.js';
import { type Item, stepsOf } from './items.js';
import type { SourceFields } from './source-fields.js';
import { type Collection, hasMember, type Value } from './value.js';

const MAX_NAMES = 100;

export class Survey {
  private itemCount = 0;
  private readonly seenFields = new Set<TemplateField>();
  /** Some of the names that the items have, for a suggestion. */
  private readonly offeredNames = new Set<string>();
  /** What the first file holds, and where its cases seem to be. */
  private layout: { description: string; likelyEach: string | undefined } | undefined;
  private hasListOfItems = false;
  private readonly mapsOfItems: { file: string; line: number }[] = [];
  private hasShortList = false;
  private readonly longLists: { file: string; line: number }[] = [];
  private readonly typos: Diagnostic[] = [];
  /** For each member name that was seen, the field that it may be a typo of. */
  private readonly intendedNames = new Map<string, string | undefined>();

  constructor(
    private readonly source: DataFiles,
    private readonly fields: SourceFields,
  ) {}

  noteFile(file: string, root: Value): void {
    this.layout ??= { description: `${displayPath(file)} holds ${describeValue(root)}.`, likelyEach: guessEach(root) };
  }

  /** Notes a list or map whose members are items. */
  noteHolder(file: string, { kind, line, items }: Collection): void {
    if (kind === 'list') this.hasListOfItems ||= items.length > 0;
    else if (items.length > 0) this.mapsOfItems.push({ file, line });
  }

  /** Every field is read for every item, so a repeated name is an error even in an item that is then left out. */
  noteItem(file: string, item: Item): void {
    this.itemCount++;
    for (const field of this.fields.all) if (fieldValue(field, item)) this.seenFields.add(field);
    if (this.seenFields.size < this.fields.all.length && this.offeredNames.size < MAX_NAMES) {
      for (const name of fieldNamesOf(item, MAX_NAMES)) this.offeredNames.add(name);
    }
    if (item.value.kind === 'map') this.noteTypos(file, item.value);
    if (item.value.kind === 'list') this.noteLength(file, item.value);
  }

  configMistakes(): Diagnostic[] {
    const { each, input, inputFile, args } = this.source;
    const { description = '', likelyEach } = this.layout ?? {};
    const hasOtherPath = likelyEach !== undefined && likelyEach !== stepsOf(each).join('/');
    const hint = hasOtherPath ? `${description} Its cases may be at each: "${likelyEach}".` : description;
    if (this.itemCount === 0) return [{ cause: `"each: ${each}" leads to no item`, fix: hint }];
    if (fieldsIn([input, inputFile, args]).length === 0) {
      const cause = input ? '"input" names no field, so all cases would be the same' : 'this source has no "input"';
      return [{ cause, fix: `Name a field, as in "input: \${text}". ${hint}` }];
    }

    const unseen = this.fields.all.filter((field) => !this.seenFields.has(field));
    // When most of the fields are missing, the path is the likelier mistake.
    const areMostUnseen = unseen.length * 2 > this.fields.all.length;
    if (hasOtherPath && areMostUnseen && unseen.length > 1) {
      return [{ cause: `no item at "each: ${each}" has ${unseen.map(showField).join(' or ')}`, fix: hint }];
    }
    return unseen.map((field, index) => {
      const nearest = suggest(field.names[0]?.replace(/^(\.\.\/)+/, '') ?? '', this.offeredNames, 'fields');
      const fix = index === 0 ? `${nearest} ${areMostUnseen ? hint : description}` : nearest;
      return { cause: `no item has the field ${showField(field)}`, fix };
    });
  }

  /** Likely mistakes in the files, which still gave cases. */
  warnings(): Diagnostic[] {
    const strayMaps = (this.hasListOfItems ? this.mapsOfItems : []).map((place) => ({
      ...place,
      cause: 'this is a map, where the other cases are in lists',
      fix: 'If it is one case, start it with "-" in YAML, or put it in [ ].',
    }));
    const joinedLists = (this.hasShortList ? this.longLists : []).map((place) => ({
      ...place,
      cause: 'this item is long enough to be two cases, and only its start is read',
      fix: 'Check that each case has its "-", or its own [ ].',
    }));
    return [...strayMaps, ...joinedLists, ...this.typos];
  }

  /** For items such as `[input, output]`, whose fields are positions. */
  private noteLength(file: string, { line, items }: Collection): void {
    const positions = [...this.fields.memberNames].map(Number).filter(Number.isInteger);
    if (positions.length < 2 || this.fields.takesScalars) return;
    if (items.length >= 2 * (Math.max(...positions) + 1)) this.longLists.push({ file, line });
    else this.hasShortList = true;
  }

  private noteTypos(file: string, map: Collection): void {
    const { memberNames } = this.fields;
    for (const [position, name] of map.names.entries()) {
      if (memberNames.has(name)) continue;
      if (!this.intendedNames.has(name)) {
        this.intendedNames.set(
          name,
          [...memberNames].find((field) => isTypoOf(name, field)),
        );
      }
      const intended = this.intendedNames.get(name);
      if (intended === undefined || hasMember(map, intended)) continue;
      const cause = `this item has ${quote(name)}, which is not read, and no ${quote(intended)}`;
      const fix = `Correct its spelling, or read both with \${${intended}|${name}}.`;
      this.typos.push({ file, line: map.items[position]?.line, cause, fix });
    }
  }
}
