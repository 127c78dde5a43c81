import { isUtf8 } from 'node:buffer';
import type { Diagnostic } from './errors.js';
import { readBytes } from './files.js';

/** A file's text, with what it takes to save it again as it was. Line ends are left as they are. */
export interface TextFile {
  text: string;
  encoding: 'utf8' | 'utf16le' | 'utf16be';
  hasByteOrderMark: boolean;
  /** Problems with its encoding. The text is still decoded as far as possible, so that other errors show too. */
  errors: Diagnostic[];
}

const BYTE_ORDER_MARK = '\uFEFF';
const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

export function readTextFile(file: string, maxBytes?: number): TextFile {
  return decodeText(readBytes(file, maxBytes), file);
}

export function decodeText(bytes: Buffer, file: string): TextFile {
  const encoding = detectEncoding(bytes);
  const whole = encoding === 'utf8' ? bytes.toString() : decodeUtf16(bytes, encoding);
  const hasByteOrderMark = whole.startsWith(BYTE_ORDER_MARK);
  const text = hasByteOrderMark ? whole.slice(1) : whole;
  const errors = encoding === 'utf8' ? utf8Errors(bytes) : utf16Errors(bytes, text);
  if (!text.includes('\n') && /\r./s.test(text)) {
    errors.push({ line: 1, cause: 'lines end in a lone carriage return', fix: 'Save the file with LF or CRLF.' });
  }
  return { text, encoding, hasByteOrderMark, errors: errors.map((error) => ({ file, ...error })) };
}

export function encodeText({ text, encoding, hasByteOrderMark }: Omit<TextFile, 'errors'>): Buffer {
  const whole = hasByteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding === 'utf8') return Buffer.from(whole);
  const bytes = Buffer.from(whole, 'utf16le');
  return encoding === 'utf16be' ? bytes.swap16() : bytes;
}

/** Every file that we read starts with an ASCII character, so without a byte-order mark a zero byte there means UTF-16. */
function detectEncoding([first, second]: Buffer): TextFile['encoding'] {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== undefined)) return 'utf16be';
  return 'utf8';
}

function decodeUtf16(bytes: Buffer, encoding: TextFile['encoding']): string {
  const even = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return (encoding === 'utf16be' ? even.swap16() : even).toString('utf16le');
}

function utf8Errors(bytes: Buffer): Diagnostic[] {
  const errors: Diagnostic[] = [];
  if (isUtf8(bytes)) return errors;
  for (let start = 0, line = 1; start < bytes.length && errors.length < 10; line++) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    if (!isUtf8(bytes.subarray(start, end))) {
      const fix = `${SAVE_AS_UTF8} In a suite, write a raw byte as \\xHH.`;
      errors.push({ line, cause: 'this line has bytes that are not UTF-8', fix });
    }
    start = end;
  }
  return errors;
}

function utf16Errors(bytes: Buffer, text: string): Diagnostic[] {
  if (text.slice(0, 2).includes('\0')) {
    return [{ line: 1, cause: 'the file is neither UTF-8 nor UTF-16 (it may be UTF-32)', fix: SAVE_AS_UTF8 }];
  }
  const broken = bytes.length % 2 === 1 ? text.length : text.search(/\p{Cs}/u);
  if (broken < 0) return [];
  return [
    { line: text.slice(0, broken).split('\n').length, cause: 'this line is not valid UTF-16', fix: SAVE_AS_UTF8 },
  ];
}
