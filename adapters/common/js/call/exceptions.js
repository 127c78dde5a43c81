// Decides whether an exception is a refusal, and describes it.
import { inspect, types } from 'node:util';
import { member } from './members.js';

/** In `refuses`, it makes an input that is not UTF-8 a refusal. The name is Python's, so that one rule serves both. */
export const NOT_UTF8 = 'UnicodeDecodeError';

const OWN_FILES = new URL('..', import.meta.url).href;

/** No case can be tried. The message has the cause and the fix. */
export class Unusable extends Error {}

/**
 * A class goes by its own name, by its errors' `name`, and by the name that it is exported under.
 * @type {(thrown: unknown, refuses: string[], namespace: object) => boolean}
 */
export function isRefusal(thrown, refuses, namespace) {
  const names = namesOf(thrown);
  return refuses.some((name) => {
    if (names.includes(name)) return true;
    const exported = name.split('.').reduce((owner, key) => member(owner, key)?.value, /** @type {any} */ (namespace));
    return (
      typeof exported === 'function' && Object.prototype.isPrototypeOf.call(exported.prototype ?? {}, Object(thrown))
    );
  });
}

/** @param {any} thrown */
export function messageOf(thrown) {
  if (typeof thrown === 'string') return thrown;
  return typeof thrown?.message === 'string' ? thrown.message || summarise(thrown) : inspect(thrown);
}

/** @param {unknown} thrown */
export function summarise(thrown) {
  if (!isError(thrown)) return inspect(thrown, { breakLength: Infinity });
  return thrown.message ? `${thrown.name}: ${thrown.message}` : thrown.name;
}

/** @type {(thrown: unknown, refuses: string[]) => string} */
export function describe(thrown, refuses) {
  const [name] = namesOf(thrown);
  const listed = refuses.length > 0 ? `, which has only ${refuses.join(', ')}` : '';
  const advice = name ? `\nIf this is how the library refuses an input, add ${name} to "refuses"${listed}.` : '';
  return `${firstLine(thrown)}${traceOf(thrown)}${advice}`;
}

/** @param {unknown} thrown */
export function describeUncaught(thrown) {
  return `${firstLine(thrown)}, and nothing caught it${traceOf(thrown)}`;
}

/** @param {unknown} thrown */
function firstLine(thrown) {
  return summarise(thrown).split('\n')[0];
}

/** @param {unknown} thrown */
function traceOf(thrown) {
  return isError(thrown) ? `\n${stackOf(thrown)}` : '';
}

/**
 * With its causes, and without the frames of this driver and of Node's loader.
 * @param {unknown} thrown
 */
export function stackOf(thrown) {
  if (!isError(thrown)) return summarise(thrown);
  const isOurs = (/** @type {string} */ line) =>
    /^\s+at /.test(line) && (line.includes(OWN_FILES) || /node:(internal|async_hooks)|new Promise \(<anon/.test(line));
  const lines = inspect(thrown, { depth: 1 }).split('\n');
  // The last frame may end in the brace that opens the error's properties.
  return lines.flatMap((line) => (!isOurs(line) ? line : line.endsWith(' {') ? '{' : [])).join('\n');
}

/** @param {string | undefined} name */
export function didYouMean(name) {
  return name ? ` Did you mean "${name}"?` : '';
}

/** @type {(typed: string, names: string[], maxEdits?: number) => Promise<string | undefined>} */
export async function nearest(typed, names, maxEdits = Infinity) {
  const { distance } = await import('fastest-levenshtein');
  const edits = (/** @type {string} */ name) => distance(typed.toLowerCase(), name.toLowerCase());
  return names.filter((name) => edits(name) <= maxEdits).sort((one, other) => edits(one) - edits(other))[0];
}

/** @type {(thrown: unknown) => thrown is Error} */
function isError(thrown) {
  return thrown instanceof Error || types.isNativeError(thrown);
}

/** @type {(thrown: unknown) => string[]} The most specific comes first. */
function namesOf(thrown) {
  const names = [];
  for (let link = thrown == null ? null : Object(thrown); link; link = Object.getPrototypeOf(link)) {
    if (Object.hasOwn(link, 'constructor')) names.push(link.constructor?.name);
    // A getter on a prototype, as DOMException has, works only for the error itself.
    const name = Object.getOwnPropertyDescriptor(link, 'name');
    if (name) names.push(name.get ? name.get.call(thrown) : name.value);
  }
  return names.filter((name) => typeof name === 'string' && name !== '');
}
