/** JSON in which values that differ stay different. `JSON.stringify` alone gives `null` for NaN, and `{}` for a Map. */
export function valueToJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) => representable(item));
}

function representable(value: unknown): unknown {
  if (typeof value === 'bigint') return { '(bigint)': String(value) };
  if (typeof value === 'number' && !Number.isFinite(value)) return { '(number)': String(value) };
  if (value instanceof Map) return { '(Map)': [...value] };
  if (value instanceof Set) return { '(Set)': [...value] };
  if (typeof value === 'function' || typeof value === 'symbol' || hidesItsContent(value)) {
    throw new Error(`normalize returned a ${value?.constructor?.name}, which cannot be compared as JSON`);
  }
  return value;
}

/** Such as a RegExp, a promise, or an instance whose fields are all private. */
function hidesItsContent(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return !isPlain && Object.keys(value).length === 0;
}
