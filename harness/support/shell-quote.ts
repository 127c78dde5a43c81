import { escapeByte, printable } from './printable.js';

/** A command line that a POSIX shell reads back as exactly these words. */
export function shellQuote(words: readonly string[]): string {
  return words.map(quoteWord).join(' ');
}

function quoteWord(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  const bytes = Array.from(new TextEncoder().encode(word), (byte) =>
    byte < 0x20 || byte > 0x7e || byte === 0x27 || byte === 0x5c ? escapeByte(byte) : String.fromCharCode(byte),
  );
  return `$'${bytes.join('')}'`;
}
