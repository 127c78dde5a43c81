// From an input to arguments, and from a returned value to an answer.
import { isUtf8 } from 'node:buffer';
import { types } from 'node:util';
import { describeValue, NotWritable, writeJson } from '../json.js';
import { Failure } from '../serve.js';
import { NOT_UTF8, summarise } from './exceptions.js';

export class NotText extends Failure {}

/** The input was accepted, but the value is no answer. Its tagged JSON follows the reason, if it has any. */
class Unprintable extends Failure {
  /** @override */
  status = 'unprintable';

  /** @param {string} reason */
  constructor(reason, json = '') {
    super(`${reason.replaceAll('\n', ' ')}\n${json}`);
  }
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
    .map((value) => (asBytes && typeof value === 'string' ? argumentBytes(value) : value));
}

/** @type {(value: unknown, form: string | undefined) => string | Uint8Array | Failure} */
export function encodeAnswer(value, form = 'text') {
  if (form !== 'json' && types.isUint8Array(value)) return Buffer.from(value);
  if (form !== 'json' && types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (form !== 'json' && typeof value === 'string') {
    const surrogate = loneSurrogateIn(value);
    return surrogate ? new Unprintable(`the function returned ${surrogate}`, JSON.stringify(value)) : value;
  }
  try {
    if (form !== 'json-sequence') return printJson([value], '');
    if (Array.isArray(value)) return printJson(value, '\n');
    return new Unprintable(
      `the function returned ${describeValue(value)}. Return a list of values, or set "output-as: json".`,
    );
  } catch (error) {
    if (error instanceof NotWritable) return new Unprintable(cannotHold(error.message));
    return new Unprintable(`what the function returned cannot be printed as JSON: ${summarise(error)}`);
  }
}

/** @type {(value: unknown, convert: (value: unknown) => unknown) => string | Uint8Array | Failure} */
export function encodeConverted(value, convert) {
  try {
    return encodeAnswer(convert(value), 'text');
  } catch (error) {
    return new Unprintable(`what the function returned cannot be converted: ${summarise(error)}`);
  }
}

/** @type {(value: any) => boolean} An iterator or a stream, which does its work only when it is read. */
export function isLazy(value) {
  const isIterator = typeof value?.next === 'function' && typeof value[Symbol.iterator] === 'function';
  return isIterator || typeof value?.[Symbol.asyncIterator] === 'function';
}

/** @type {(value: any) => Promise<unknown>} Runs a generator or stream to its end. Any other value stays as it is. */
export async function collectItems(value) {
  const isWhole = typeof value === 'string' || [types.isUint8Array, types.isMap, types.isSet].some((is) => is(value));
  if (isWhole || !(value?.[Symbol.iterator] || value?.[Symbol.asyncIterator])) return value;
  const items = [];
  for await (const item of value) items.push(item);
  return items;
}

/** @type {(values: unknown[], ending: string) => string | Failure} */
function printJson(values, ending) {
  const written = Array.from(values, (value) => writeJson(value));
  const json = written.map((one) => one.json + ending).join('');
  const nonJson = written.find((one) => one.firstNonJson)?.firstNonJson;
  return nonJson ? new Unprintable(cannotHold(nonJson), json) : json;
}

/** @param {string} part */
function cannotHold(part) {
  return `the function returned ${part}, which JSON cannot hold`;
}

/** @param {string} text */
function loneSurrogateIn(text) {
  const code = /\p{Surrogate}/u.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase();
  return code && `the lone surrogate U+${code}, which UTF-8 cannot hold`;
}

/** @param {string} text */
function argumentBytes(text) {
  const surrogate = loneSurrogateIn(text);
  if (surrogate) throw new Failure(`an argument has ${surrogate}`);
  return Buffer.from(text);
}

/** @type {(text: string, names: string[]) => Record<string, unknown>} */
function parseMembers(text, names) {
  let members;
  try {
    members = JSON.parse(text);
  } catch (error) {
    throw new Failure(`"arguments" needs a JSON object, and the input is not JSON: ${Object(error).message}`);
  }
  const isObject = typeof members === 'object' && members !== null && !Array.isArray(members);
  if (isObject && (names.length === 0 || names.some((name) => Object.hasOwn(members, name)))) return members;
  throw new Failure(`"arguments" needs a JSON object with ${names.join(', ')}, and the input is not one`);
}
