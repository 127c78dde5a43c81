// The values that fields and templates have for an item of a data file.
import { fillTemplate, KEYWORD, type Shape, soleField, type TemplateField } from '../template.js';
import type { Item } from './items.js';
import { hasMember, isCollection, memberOf, toContent, type Value } from './value.js';

export function fieldValue({ names }: TemplateField, item: Item): Value | undefined {
  for (const name of names) {
    const value = lookUp(item, name);
    if (value) return value;
  }
  return undefined;
}

/** A map leaves out the members that the item lacks. Undefined if it lacks them all, or any part of a list or text. */
export function shapeValue(shape: Shape, item: Item): Value | undefined {
  const { line } = item.value;
  if (Array.isArray(shape)) {
    const items = shape.map((one) => memberValue(one, item));
    return items.every((one) => one !== undefined) ? { kind: 'list', line, names: [], items } : undefined;
  }
  if (shape instanceof Map) {
    const members = [...shape].flatMap(([name, one]) => {
      const value = memberValue(one, item);
      return value ? { name, value } : [];
    });
    if (members.length === 0 && shape.size > 0) return undefined;
    return { kind: 'map', line, names: members.map(({ name }) => name), items: members.map(({ value }) => value) };
  }
  const field = soleField(shape);
  if (field) return fieldValue(field, item);
  const text = fillTemplate(shape, (one) => {
    const value = fieldValue(one, item);
    return value && toContent(value);
  });
  return text === undefined ? undefined : { kind: 'string', line, text };
}

/** The items of a list, or else the one value. For a list of templates, the values that the item has. */
export function shapeValues(shape: Shape, item: Item): Value[] {
  if (Array.isArray(shape)) return shape.flatMap((one) => shapeValue(one, item) ?? []);
  const value = shapeValue(shape, item);
  if (!value) return [];
  return value.kind === 'list' ? value.items : [value];
}

/** The names of the members that some fields read: `a` for `${a/b}` and for `${../a}`. */
export function memberNamesOf(fields: readonly TemplateField[]): Set<string> {
  const paths = fields.flatMap(({ names }) => names).map((name) => name.replace(/^(\.\.\/)+/, ''));
  const names = paths.flatMap((path) => [path, splitPath(path)[0] ?? '']);
  return new Set(names.filter((name) => !['', '.', '@key'].includes(name)));
}

/** Some of the fields that an item offers: its own, and then those of the maps around it. */
export function* fieldNamesOf(start: Item, max: number): Generator<string> {
  const { value } = start;
  if (value.kind === 'list') yield* value.items.slice(0, max).map((_, index) => String(index));
  else yield* value.kind === 'map' ? value.names.slice(0, max) : ['.'];
  for (let item = start; item.outer; item = item.outer) {
    if (item.outer.value.kind === 'map' && !item.isMemberOfOuter) yield* item.outer.value.names.slice(0, max);
  }
}

/** A member that the item lacks is looked for in the maps around it. */
function lookUp(start: Item, name: string): Value | undefined {
  if (name.startsWith('../')) return start.outer && lookUp(start.outer, name.slice(3) || '.');
  if (name === '.') return start.value;
  for (let item: Item | undefined = start, inner: Item | undefined; item; inner = item, item = item.outer) {
    if (inner && item.value.kind !== 'map') continue;
    // A member's own name may hold a dot or a slash.
    const [first = '', ...rest] = hasMember(item.value, name) ? [name] : splitPath(name);
    const member = memberOf(item.value, first);
    if (!member) continue;
    const isAnotherItem = inner?.isMemberOfOuter && isCollection(member);
    if (!isAnotherItem) return rest.reduce<Value | undefined>((value, step) => value && memberOf(value, step), member);
  }
  if (name !== '@key' || start.key === undefined) return undefined;
  return { kind: 'string', line: start.value.line, text: start.key, inId: start.value.nameInId };
}

function splitPath(path: string): string[] {
  return path.split(/[./]/);
}

/** Every value in a config is text, so a constant true, false or null is recognised by its spelling. */
function memberValue(shape: Shape, item: Item): Value | undefined {
  if (!('written' in shape) || !KEYWORD.test(shape.written)) return shapeValue(shape, item);
  return { kind: 'literal', line: item.value.line, text: shape.written, json: shape.written };
}
