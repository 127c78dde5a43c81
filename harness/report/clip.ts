const ELLIPSIS = '…';

/** At most this many UTF-16 units, never ending in half a surrogate pair. A cut is marked. */
export function clip(text: string, units: number): string {
  if (text.length <= units) return text;
  return text.slice(0, Math.max(0, units - ELLIPSIS.length)).replace(/[\ud800-\udbff]$/, '') + ELLIPSIS;
}
