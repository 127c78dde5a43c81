// For `output-as: values`: turns what a decoder returns into toml-test's JSON.
import { types } from 'node:util';

/** JS has one Date for TOML's four types, so libraries tell them apart by how they print it. */
const DATE_TYPES = Object.entries({
  'date-local': /^\d{4}-\d\d-\d\d$/,
  'time-local': /^\d\d:[\d:.]+$/,
  'datetime-local': /^\d{4}-\d\d-\d\d[T ][\d:.]+$/i,
  datetime: /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:\d\d)$/i,
});

/** @param {unknown} document */
export function convert(document) {
  // An encoder returns TOML as text.
  return typeof document === 'string' || types.isUint8Array(document) ? document : tag(document);
}

/** @type {(value: any) => unknown} */
function tag(value) {
  if (typeof value === 'string') return { type: 'string', value };
  if (typeof value === 'boolean') return { type: 'bool', value: String(value) };
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return { type: 'integer', value: String(value) };
  if (typeof value === 'number') return { type: 'float', value: String(value) };
  if (Array.isArray(value)) return value.map(tag);
  if (typeof value !== 'object' || value === null) throw new TypeError(`TOML has no type for ${String(value)}`);
  // A table may have a key called toISOString or toJSON, but never a method.
  const print = [value.toISOString, value.toJSON].find((method) => typeof method === 'function');
  if (print) return tagDate(String(print.call(value)));
  const members = types.isMap(value) ? [...value] : Object.entries(value);
  return Object.fromEntries(members.map(([key, member]) => [key, tag(member)]));
}

/** @param {string} value */
function tagDate(value) {
  const [type] = DATE_TYPES.find(([, pattern]) => pattern.test(value)) ?? [];
  if (!type) throw new TypeError(`TOML has no type for an object that prints as ${value}`);
  return { type, value };
}
