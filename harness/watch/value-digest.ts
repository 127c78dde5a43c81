import { digest } from '../support/digest.js';

const MAX_INLINE_BYTES = 1024;

/** A fingerprint of a whole value. It names no field, so one that is added to a case counts without a change here. */
export function valueDigest(value: unknown): string {
  return digest([spell(value)]);
}

function spell(value: unknown): string {
  if (typeof value === 'string') return `"${value.length}:${value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Buffer.isBuffer(value))
    return value.length > MAX_INLINE_BYTES ? digest([value]) : spell(value.toString('latin1'));
  if (value instanceof RegExp) return spell(String(value));
  const items = Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value);
  return `[${items.map(spell).join()}]`;
}
