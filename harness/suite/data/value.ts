import { isUtf8 } from 'node:buffer';
import { ConformError, quote } from '../../support/errors.js';

/** A value in a data file. Unlike a parsed value, it keeps its line, its spelling and any repeated name. */
export type Value = (Text | Literal | Binary | Collection) & InIds;

/** In an id, YAML's `TRUE` and `~` are spelt `true` and `null`, which is how stored known failures have them. */
interface InIds {
  inId?: string | undefined;
  /** The same for its name, if it is a member of a map. */
  nameInId?: string | undefined;
}

interface Text {
  kind: 'string';
  line: number;
  text: string;
}

/** A number, true, false or null. */
interface Literal {
  kind: 'literal';
  line: number;
  /** As the file spells it, such as `0x1F`, `TRUE` or `~`. */
  text: string;
  /** Undefined for YAML's .inf and .nan. */
  json: string | undefined;
}

/** YAML's `!!binary`. */
interface Binary {
  kind: 'binary';
  line: number;
  /** The base64 that the file holds. */
  text: string;
  bytes: Buffer;
}

export interface Collection {
  kind: 'list' | 'map';
  line: number;
  /** In a map, the name of each item. */
  names: string[];
  items: Value[];
}

export const MAX_DEPTH = 1000;

/** A larger map is searched through an index. Otherwise looking into it for each of its cases would be quadratic. */
const MAX_SEARCHED_NAMES = 32;
const indexes = new WeakMap<Collection, { first: Map<string, number>; last: Map<string, number> }>();

export function isCollection(value: Value): value is Collection {
  return value.kind === 'list' || value.kind === 'map';
}

/** A map's member, or a list's item by its number from 0. Reading a name that is repeated is an error. */
export function memberOf(value: Value, name: string): Value | undefined {
  return isCollection(value) ? value.items[positionOf(value, name)] : undefined;
}

/** The position of that member or item, or -1. */
export function positionOf(collection: Collection, name: string): number {
  if (collection.kind === 'list') return /^\d+$/.test(name) ? Number(name) : -1;
  const [first, last] = findName(collection, name);
  if (first === last) return first;
  throw new ConformError({
    line: collection.items[last]?.line,
    cause: `${quote(name)} is repeated in this map`,
    fix: `It is already on line ${collection.items[first]?.line}. Remove one, or add the "-" that starts a new item.`,
  });
}

/** Unlike `memberOf`, this allows a repeated name. */
export function hasMember(value: Value, name: string): boolean {
  return value.kind === 'map' ? findName(value, name)[0] >= 0 : memberOf(value, name) !== undefined;
}

/** A scalar as the file spells it, and a list or map as JSON. */
export function toText(value: Value): string {
  return isCollection(value) ? toJson(value) : value.text;
}

/** Like `toText`, but binary data is decoded. This is what an implementation is sent. */
export function toContent(value: Value): string {
  if (value.kind !== 'binary') return toText(value);
  if (isUtf8(value.bytes)) return value.bytes.toString();
  const fix = 'Make it the whole input or output, or leave the item out with "only-if".';
  throw new ConformError({
    line: value.line,
    cause: 'these bytes are not UTF-8, so no text or JSON can hold them',
    fix,
  });
}

export function toJson(value: Value): string {
  if (value.kind === 'string' || value.kind === 'binary') return JSON.stringify(toContent(value));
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

function findName(map: Collection, name: string): [first: number, last: number] {
  if (map.names.length <= MAX_SEARCHED_NAMES) return [map.names.indexOf(name), map.names.lastIndexOf(name)];
  let index = indexes.get(map);
  if (!index) {
    const positions = map.names.map((one, position) => [one, position] as const);
    index = { first: new Map(positions.toReversed()), last: new Map(positions) };
    indexes.set(map, index);
  }
  return [index.first.get(name) ?? -1, index.last.get(name) ?? -1];
}
