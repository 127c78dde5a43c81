import { parse, TomlDate } from 'smol-toml';

export { TomlError } from 'smol-toml';

/** @param {string} text */
export function decode(text) {
  return tag(parse(text, { integersAsBigInt: true }));
}

/** @type {(value: unknown) => unknown} */
function tag(value) {
  if (typeof value === 'string') return { type: 'string', value };
  if (typeof value === 'bigint') return { type: 'integer', value: String(value) };
  if (typeof value === 'number') return { type: 'float', value: Object.is(value, -0) ? '-0' : String(value) };
  if (typeof value === 'boolean') return { type: 'bool', value: String(value) };
  if (value instanceof TomlDate) return { type: typeOfDate(value), value: value.toISOString() };
  if (Array.isArray(value)) return value.map(tag);
  return Object.fromEntries(Object.entries(Object(value)).map(([key, member]) => [key, tag(member)]));
}

/** @param {TomlDate} date */
function typeOfDate(date) {
  if (date.isDate()) return 'date-local';
  if (date.isTime()) return 'time-local';
  return date.isLocal() ? 'datetime-local' : 'datetime';
}
