// JavaScript's own trim and \s take in far more than IDV's whitespace.
const WHITESPACE = ' \t\r';
const INDENTATION = new RegExp(`^[${WHITESPACE}]*`);

export function indentationOf(text: string): string {
  return INDENTATION.exec(text)?.[0] ?? '';
}

export function trim(text: string): string {
  return trimEnd(text.slice(indentationOf(text).length));
}

// A loop, as a pattern anchored only at the end takes quadratic time on long runs of spaces.
export function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && WHITESPACE.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** The position of the first colon that is not escaped, or -1. */
export function findColon(text: string): number {
  for (let index = 0; index < text.length; index++) {
    if (text[index] === ':') return index;
    if (text[index] === '\\') index++;
  }
  return -1;
}

export function decodeEscapes(text: string): string {
  return text.replace(/\\([ n:\\])/g, (_, character: string) => (character === 'n' ? '\n' : character));
}
