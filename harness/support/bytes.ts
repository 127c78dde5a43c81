export const LINE_FEED = 0x0a;

export const NO_BYTES: Buffer = Buffer.alloc(0);

export function lengthWithoutFinalLineFeeds(bytes: Buffer): number {
  let length = bytes.length;
  while (length > 0 && bytes[length - 1] === LINE_FEED) length--;
  return length;
}

export function withoutFinalLineFeeds(bytes: Buffer): Buffer {
  return bytes.subarray(0, lengthWithoutFinalLineFeeds(bytes));
}

/** Like `String.split`: there is always one piece more than there are line feeds, up to `max`. */
export function splitLines(bytes: Buffer, max = Infinity): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0; start <= bytes.length && lines.length < max; ) {
    const found = bytes.indexOf(LINE_FEED, start);
    const end = found < 0 ? bytes.length : found;
    lines.push(bytes.subarray(start, end));
    start = end + 1;
  }
  return lines;
}

/** Moves an offset back to the start of the UTF-8 character that it points into. */
export function characterStart(bytes: Buffer, offset: number): number {
  let start = Math.max(0, Math.min(offset, bytes.length));
  for (let steps = 0; steps < 3 && start > 0 && ((bytes[start] ?? 0) & 0xc0) === 0x80; steps++) start--;
  return start;
}

/** Replaces text within bytes that need not be UTF-8. */
export function replaceInBytes(bytes: Buffer, sought: string, replacement: string): Buffer {
  if (!bytes.includes(sought)) return bytes;
  const asBytes = (text: string): string => Buffer.from(text).toString('latin1');
  return Buffer.from(bytes.toString('latin1').split(asBytes(sought)).join(asBytes(replacement)), 'latin1');
}
