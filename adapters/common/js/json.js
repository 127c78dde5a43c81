// The one rule by which a JS value becomes JSON: for a function's answer and for what `normalize` returns.
// JSON.stringify would turn NaN into null, a Map into {} and a date into a string, so that different values look alike.
import { inspect, types } from 'node:util';

/**
 * @typedef {object} Written
 * @property {string} json With a tag, such as {"(date)": ...}, for each part that JSON cannot hold.
 * @property {string | undefined} firstNonJson The first such part and its path, as in "NaN at $.a[1]".
 * @property {boolean} hasInstances Whether an instance of a class was written as its members.
 *
 * @typedef {object} Options
 * @property {boolean} [exact] The text is compared with another value's, and not with JSON that someone wrote.
 * @property {boolean} [classNames] An instance's members are tagged with its class.
 *
 * @typedef {object} Container A list or an object that is being written.
 * @property {unknown} source The user's value.
 * @property {any} content What is written for it.
 * @property {string[] | undefined} keys Nothing for a list.
 * @property {number} count
 * @property {number} next The index of the member to write next.
 * @property {string} end The closing brackets.
 */

/** A value that has no form even with tags: a function, a cycle, or an object that hides its content. */
export class NotWritable extends Error {}

/**
 * Throws `NotWritable`, and whatever the value's getters throw.
 * @type {(value: unknown, options?: Options) => Written}
 */
export function writeJson(value, options = {}) {
  const written = write(value, options);
  // A key such as "(date)" must be escaped only if the text also has tags.
  return written.firstNonJson && !options.exact ? write(value, options, true) : written;
}

/** @type {(value: unknown) => string} A value in a few words. */
export function describeValue(value) {
  const shown = inspect(value, { depth: 0, breakLength: Infinity }).split('\n')[0]?.slice(0, 80) ?? '';
  if (value == null || typeof value === 'number') return shown;
  const type = Object(value).constructor?.name || typeof value;
  return shown.startsWith(type) ? `the ${shown}` : `the ${type} ${shown}`;
}

/**
 * A loop and not recursion, since the documents that test a parser are often nested very deeply.
 * @type {(root: unknown, options: Options, escapesKeys?: boolean) => Written}
 */
function write(root, { exact = false, classNames = false }, escapesKeys = exact) {
  /** @type {Written} */
  const written = { json: '', firstNonJson: undefined, hasInstances: false };
  /** @type {Container[]} */
  const stack = [];
  const ancestors = new Set();
  const withPath = (/** @type {string} */ what) => `${what} at $${stack.map(pathStep).join('')}`;

  /** @type {(source: unknown, content: any, tag?: string) => void} */
  const open = (source, content, tag) => {
    if (ancestors.has(source)) throw new NotWritable(withPath('a cycle'));
    ancestors.add(source);
    const keys = Array.isArray(content) ? undefined : Object.keys(content).filter((key) => content[key] !== undefined);
    written.json += (tag ? `{${JSON.stringify(`(${tag})`)}:` : '') + (keys ? '{' : '[');
    const end = (keys ? '}' : ']') + (tag ? '}' : '');
    stack.push({ source, content, keys, count: (keys ?? content).length, next: 0, end });
  };

  /** @param {any} given */
  const add = (given) => {
    const usesToJson = typeof given?.toJSON === 'function' && !types.isDate(given) && !types.isUint8Array(given);
    const value = usesToJson ? given.toJSON() : given;
    if (isScalar(value)) {
      // A decimal or a time that prints as a string is still not that string.
      if (usesToJson && exact) open(given, [value], classOf(given) ?? 'toJSON');
      else written.json += Object.is(value, -0) ? '-0' : JSON.stringify(value);
    } else if (Array.isArray(value)) {
      const name = classOf(value);
      const subclass = name === 'Array' ? undefined : name;
      written.hasInstances ||= subclass !== undefined;
      open(given, value, classNames ? subclass : undefined);
    } else if (Object.prototype.toString.call(value) === '[object Object]') {
      if (classOf(value) && hidesContent(value, exact)) throw new NotWritable(withPath(describeValue(value)));
      const name = classOf(given);
      written.hasInstances ||= name !== undefined;
      open(given, value, classNames ? name : undefined);
    } else {
      const tagged = tagOf(value);
      if (!tagged) throw new NotWritable(withPath(describeValue(value)));
      written.firstNonJson ??= withPath(describeValue(value));
      open(typeof value === 'object' ? given : {}, tagged[1], tagged[0]);
    }
  };

  add(root);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (top.next === top.count) {
      written.json += top.end;
      ancestors.delete(stack.pop()?.source);
      continue;
    }
    const index = top.next++;
    const key = top.keys?.[index];
    if (index > 0) written.json += ',';
    // A second bracket keeps a key from looking like a tag.
    if (key !== undefined) written.json += `${JSON.stringify(escapesKeys && key[0] === '(' ? `(${key}` : key)}:`;
    add(top.content[key ?? index]);
  }
  return written;
}

/** @param {unknown} value */
function isScalar(value) {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** @type {(value: any) => [tag: string, content: object] | undefined} */
function tagOf(value) {
  if (value === undefined) return ['undefined', []];
  if (typeof value === 'number' || typeof value === 'bigint') return [typeof value, [String(value)]];
  if (typeof value !== 'object') return undefined;
  if (types.isDate(value)) return withOwnMembers('date', [value.toJSON()], value);
  if (types.isMap(value)) return withOwnMembers('map', [...value], value);
  if (types.isSet(value)) return withOwnMembers('set', [...value], value);
  if (types.isUint8Array(value)) return ['bytes', [Buffer.from(value).toString('hex')]];
  if (types.isAnyArrayBuffer(value)) return ['bytes', [Buffer.from(value).toString('hex')]];
  const name = classOf(value) ?? 'object';
  if (types.isTypedArray(value)) return [name, [...value]];
  if (types.isBoxedPrimitive(value)) return [name, [value.valueOf()]];
  if (types.isNativeError(value)) return [name, { ...value, message: value.message, cause: value.cause }];
  return Object.keys(value).length > 0 && !types.isPromise(value) ? [name, value] : undefined;
}

/** @type {(tag: string, content: unknown[], value: object) => [tag: string, content: object]} */
function withOwnMembers(tag, content, value) {
  return Object.keys(value).length > 0 ? [`${tag} with members`, [content, { ...value }]] : [tag, content];
}

/** @type {(value: object) => string | undefined} Nothing for a plain object, also one from another realm. */
function classOf(value) {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return undefined;
  return prototype.constructor?.name || 'anonymous class';
}

/**
 * An instance with no members may be an empty table, or may keep all its state out of sight.
 * @type {(instance: object, exact: boolean) => boolean}
 */
export function hidesContent(instance, exact) {
  if (Object.keys(instance).length > 0) return false;
  if (exact) return true;
  for (let link = instance; Object.getPrototypeOf(link) !== null; link = Object.getPrototypeOf(link)) {
    const members = Object.values(Object.getOwnPropertyDescriptors(link));
    const hasPrivateFields = Object.hasOwn(link, 'constructor') && /[\s;{.]#[\w$]/.test(String(link.constructor));
    if (hasPrivateFields || members.some(({ get }) => get)) return true;
  }
  return false;
}

/** @param {Container} container */
function pathStep({ keys, next }) {
  const key = keys?.[next - 1] ?? next - 1;
  return /^[a-z_]\w*$/i.test(String(key)) ? `.${key}` : `[${JSON.stringify(key)}]`;
}
