import { isUtf8 } from 'node:buffer';
import { splitLines, withoutFinalLineFeeds } from '../support/bytes.js';
import { escapeByte, printable } from '../support/printable.js';

const ESCAPE = /\\(?:([ntrs\\])|x([0-9a-fA-F]{2})|u\{([0-9a-fA-F]+)\})/g;
const SHORT_ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', s: ' ', '\\': '\\' };

/** Reads a suite's escapes in one pass. `onInvalid` is called for a `\u{...}` that is not a character. */
export function readEscapes(text: string, onInvalid: (sequence: string, offset: number) => void): Buffer {
  if (!text.includes('\\')) return Buffer.from(text);
  // No escape is shorter than the bytes that it stands for.
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let length = 0;
  let position = 0;
  for (const { 0: sequence, 1: short, 2: byte, 3: code, index } of text.matchAll(ESCAPE)) {
    length += bytes.write(text.slice(position, index) + (short ? SHORT_ESCAPES[short] : ''), length);
    position = index + sequence.length;
    if (byte) length += bytes.write(byte, length, 'hex');
    if (!code) continue;
    const value = Number.parseInt(code, 16);
    if (value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) onInvalid(sequence, index);
    else length += bytes.write(String.fromCodePoint(value), length);
  }
  length += bytes.write(text.slice(position), length);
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
    const character = bytes.subarray(start, start + utf8Length(lead));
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

/** The length of the UTF-8 character that starts with this byte. */
function utf8Length(lead: number): number {
  if (lead < 0xc0) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

function showText(text: string): string {
  // A combining accent is spelled out, or it would look the same as the precomposed letter.
  return printable(text.replaceAll('\\', '\\\\')).replace(
    /[\u0300-\u036f]/g,
    (accent) => `\\u{${accent.charCodeAt(0).toString(16)}}`,
  );
}
