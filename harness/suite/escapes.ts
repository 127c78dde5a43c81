import { isUtf8 } from 'node:buffer';
import { splitLines, withoutFinalLineFeeds } from '../support/bytes.js';
import { escapeByte, printable } from '../support/printable.js';

const BACKSLASH = 0x5c;
const SHORT_ESCAPES = new Map(
  Array.from('ntrs\\', (name, index) => [name.charCodeAt(0), '\n\t\r \\'.charCodeAt(index)]),
);
const LONG_ESCAPE = /\\(?:x([0-9a-fA-F]{2})|u\{([0-9a-fA-F]+)\})/y;

/** Reads a suite's escapes in one pass. `onInvalid` hears of a `\u{...}` that is no character, and where it is. */
export function readEscapes(text: string, onInvalid: (sequence: string, offset: number) => void): Buffer {
  const bytes = Buffer.from(text);
  // The same backslash, as an index into the text and into the bytes.
  let index = text.indexOf('\\');
  if (index < 0) return bytes;
  // In place, since no escape is shorter than the bytes that it stands for.
  let length = 0;
  for (let position = 0; position < bytes.length; ) {
    const byte = bytes[position] as number;
    if (byte !== BACKSLASH) {
      bytes[length++] = byte;
      position++;
      continue;
    }
    const short = SHORT_ESCAPES.get(text.charCodeAt(index + 1));
    LONG_ESCAPE.lastIndex = index;
    const long = short === undefined ? LONG_ESCAPE.exec(text) : null;
    const value = long ? Number.parseInt(long[1] ?? long[2] ?? '', 16) : (short ?? BACKSLASH);
    if (!long?.[2]) bytes[length++] = value;
    else if (value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) onInvalid(long[0], index);
    else length += bytes.write(String.fromCodePoint(value), length);
    const read = long?.[0].length ?? (short === undefined ? 1 : 2);
    position += read;
    index = text.indexOf('\\', index + read);
  }
  return bytes.subarray(0, length);
}

/** One line that shows every byte, and that `readEscapes` turns back into them. */
export function writeEscapes(bytes: Buffer): string {
  return showBytes(bytes).replace(/(?<! ) +$/, (spaces) => '\\s'.repeat(spaces.length));
}

/** Like `writeEscapes` for a piece from the middle of a line, where final spaces are plain to see. */
export function showBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return showText(bytes.toString());
  let shown = '';
  for (let start = 0; start < bytes.length; ) {
    const lead = bytes[start] ?? 0;
    const character = bytes.subarray(start, start + (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4));
    const valid = isUtf8(character);
    shown += valid ? showText(character.toString()) : escapeByte(lead);
    start += valid ? character.length : 1;
  }
  return shown;
}

/** The lines of a block that reads back as exactly these bytes. */
export function writeBlock(bytes: Buffer): string[] {
  const body = withoutFinalLineFeeds(bytes);
  const lines = splitLines(body).map(writeEscapes);
  // Blank lines at a block's end are dropped, so final line feeds are spelled out.
  lines[lines.length - 1] += '\\n'.repeat(bytes.length - body.length);
  return bytes.length === 0 ? [] : lines;
}

function showText(text: string): string {
  // A combining accent is spelled out, or it would look the same as the precomposed letter.
  return printable(text.replaceAll('\\', '\\\\')).replace(
    /[\u0300-\u036f]/g,
    (accent) => `\\u{${accent.charCodeAt(0).toString(16)}}`,
  );
}
