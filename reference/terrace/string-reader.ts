/** Returns the next line, without its line feed, or null at the end. */
export type SyncReader = () => string | null;

/** Reads a text, or lines that are already split, skipping the first `index` lines. */
export function createStringReader(source: string | readonly string[], index = 0): SyncReader {
  if (!Number.isInteger(index) || index < 0) {
    throw new RangeError(`The index must be a whole number of lines, but it is ${index}`);
  }
  if (typeof source !== 'string') return () => source[index++] ?? null;

  const read = createTextReader(source);
  while (index > 0 && read() !== null) index--;
  return read;
}

function createTextReader(text: string): SyncReader {
  let start = 0;
  return () => {
    if (start >= text.length) return null;
    const lineFeed = text.indexOf('\n', start);
    const end = lineFeed === -1 ? text.length : lineFeed;
    const line = text.slice(start, end);
    start = end + 1;
    return line;
  };
}
