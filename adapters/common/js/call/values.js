// From an input to arguments, and from a returned value to an answer.
import { isUtf8 } from 'node:buffer';
import { inspect, types } from 'node:util';
import { NOT_UTF8 } from './exceptions.js';

export class NotText extends Error {}

class NotJson extends Error {
  path = '';
}

/** @type {(input: Buffer, names: string[] | undefined, asBytes: boolean) => unknown[]} */
export function decodeArguments(input, names, asBytes) {
  // A copy with memory of its own, since a library may write to it or read all of its `buffer`.
  if (!names && asBytes) return [Buffer.from(new Uint8Array(input).buffer)];
  if (!isUtf8(input)) {
    const fix = `Set "input-as: bytes", or add ${NOT_UTF8} to "refuses".`;
    throw new NotText(`the input is not UTF-8, so the function was not called. ${fix}`);
  }
  if (!names) return [input.toString()];
  const members = parseMembers(input.toString(), names);
  const values = names.map((name) => (Object.hasOwn(members, name) ? members[name] : undefined));
  return values
    .slice(0, values.findLastIndex((value) => value !== undefined) + 1)
    .map((value) => (asBytes && typeof value === 'string' ? Buffer.from(value) : value));
}

/** @type {(value: unknown, form: string | undefined) => string | Uint8Array} */
export function encodeAnswer(value, form) {
  if (types.isUint8Array(value)) return Buffer.from(value);
  if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (typeof value === 'string' && form !== 'json') {
    const code = /\p{Surrogate}/u.exec(value)?.[0].charCodeAt(0).toString(16).toUpperCase();
    if (code) throw new Error(`the function returned the lone surrogate U+${code}, which UTF-8 cannot hold`);
    return value;
  }
  if (form !== 'json-sequence') return printJson(value);
  if (Array.isArray(value)) return Array.from(value, (item) => `${printJson(item)}\n`).join('');
  throw new Error(`the function returned ${nameOf(value)}. Return a list of values, or set "output-as: json".`);
}

/** @type {(value: any) => Promise<unknown>} Runs a generator or stream to its end. Any other value stays as it is. */
export async function collectItems(value) {
  const isWhole = typeof value === 'string' || [types.isUint8Array, types.isMap, types.isSet].some((is) => is(value));
  if (isWhole || !(value?.[Symbol.iterator] || value?.[Symbol.asyncIterator])) return value;
  const items = [];
  for await (const item of value) items.push(item);
  return items;
}

/** @param {unknown} value */
function printJson(value) {
  try {
    return toJson(value, new Set());
  } catch (error) {
    if (!(error instanceof NotJson)) throw new Error(`what the function returned cannot be printed as JSON: ${error}`);
    throw new Error(`the function returned ${error.message} at $${error.path}, which JSON cannot hold`);
  }
}

/** @type {(text: string, names: string[]) => Record<string, unknown>} */
function parseMembers(text, names) {
  let members;
  try {
    members = JSON.parse(text);
  } catch (error) {
    throw new Error(`"arguments" needs a JSON object, and the input is not JSON: ${Object(error).message}`);
  }
  const isObject = typeof members === 'object' && members !== null && !Array.isArray(members);
  if (isObject && (names.length === 0 || names.some((name) => Object.hasOwn(members, name)))) return members;
  throw new Error(`"arguments" needs a JSON object with ${names.join(', ')}, and the input is not one`);
}

/**
 * JSON.stringify would turn NaN into null, a Map into {} and -0 into 0, and leave out what is undefined.
 * @type {(given: any, around: Set<unknown>) => string}
 */
function toJson(given, around) {
  const hasOwnForm = typeof given?.toJSON === 'function' && !types.isDate(given) && !types.isUint8Array(given);
  const value = hasOwnForm ? given.toJSON() : given;
  if (Object.is(value, -0)) return '-0';
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) {
    return JSON.stringify(value);
  }
  const isList = Array.isArray(value);
  if (!isList && !isRecord(value)) throw new NotJson(nameOf(value));
  if (around.has(given)) throw new NotJson('a cycle');
  around.add(given);
  const parts = [];
  for (const key of isList ? value.keys() : Object.keys(value)) {
    try {
      parts.push((isList ? '' : `${JSON.stringify(key)}:`) + toJson(value[key], around));
    } catch (error) {
      const step = /^[a-z_]\w*$/i.test(String(key)) ? `.${key}` : `[${JSON.stringify(key)}]`;
      if (error instanceof NotJson) error.path = step + error.path;
      throw error;
    }
  }
  around.delete(given);
  return isList ? `[${parts.join(',')}]` : `{${parts.join(',')}}`;
}

/** @param {unknown} value Instances of a library's own classes count; a Map, Date or RegExp has another tag. */
function isRecord(value) {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** @param {unknown} value */
function nameOf(value) {
  const shown = inspect(value, { depth: 0, breakLength: Infinity }).split('\n')[0]?.slice(0, 80) ?? '';
  if (value === undefined || typeof value === 'number') return shown;
  return `the ${Object(value).constructor?.name || typeof value} ${shown}`;
}
