import { ConformError } from '../../support/errors.js';

/** A value in a data file. Unlike a parsed one it keeps its line, its numbers' spelling and any repeated name. */
export type Value = Text | Literal | Collection;

interface Text {
  kind: 'string';
  line: number;
  text: string;
}

/** A number, true, false or null. */
interface Literal {
  kind: 'literal';
  line: number;
  text: string;
  /** Undefined for YAML's .inf and .nan. */
  json: string | undefined;
}

export interface Collection {
  kind: 'list' | 'map';
  line: number;
  /** In a map, the name of each item. */
  names: string[];
  items: Value[];
}

export const MAX_DEPTH = 1000;

/** A larger map is searched through an index, or looking into it for each of its cases would be quadratic. */
const MAX_SEARCHED_NAMES = 32;
const indexes = new WeakMap<Collection, Map<string, number>>();

export function isCollection(value: Value): value is Collection {
  return value.kind === 'list' || value.kind === 'map';
}

/** A map's member, the last if its name repeats, or a list's item by its number from 0. */
export function memberOf(value: Value, name: string): Value | undefined {
  if (value.kind === 'list') return /^\d+$/.test(name) ? value.items[Number(name)] : undefined;
  if (value.kind !== 'map') return undefined;
  if (value.names.length <= MAX_SEARCHED_NAMES) return value.items[value.names.lastIndexOf(name)];
  const index = indexes.get(value) ?? new Map(value.names.map((one, position) => [one, position]));
  indexes.set(value, index);
  return value.items[index.get(name) ?? -1];
}

/** A scalar as it is spelt, and a list or map as JSON. */
export function toText(value: Value): string {
  return isCollection(value) ? toJson(value) : value.text;
}

export function toJson(value: Value): string {
  if (value.kind === 'string') return JSON.stringify(value.text);
  if (value.kind === 'literal') {
    if (value.json !== undefined) return value.json;
    const fix = 'Quote it, or leave the item out with "only-if".';
    throw new ConformError({ line: value.line, cause: `JSON cannot hold the number ${value.text}`, fix });
  }
  if (value.kind === 'list') return `[${value.items.map(toJson).join(',')}]`;
  return `{${value.items.map((item, index) => `${JSON.stringify(value.names[index])}:${toJson(item)}`).join(',')}}`;
}

export function tooDeep(file: string, line: number): ConformError {
  const fix = 'Keep so deep a value in a string, or in a file of its own.';
  return new ConformError({ file, line, cause: `values are nested more than ${MAX_DEPTH} deep`, fix });
}
