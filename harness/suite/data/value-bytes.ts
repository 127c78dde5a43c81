import { ConformError } from '../../support/errors.js';
import type { DataFiles } from '../source.js';
import { toJson, toText, type Value } from './value.js';

export type ValueForm = DataFiles['inputAs'];

/** Undefined for text that holds half of a surrogate pair, which UTF-8 cannot carry. */
export function toBytes(value: Value, form: ValueForm): Buffer | undefined {
  if (value.kind === 'binary' && form !== 'json') return value.bytes;
  const text = form === 'json' ? toJson(value) : toText(value);
  if (form === 'text' || form === 'json') return /\p{Cs}/u.test(text) ? undefined : Buffer.from(text);
  const bytes = form === 'hex' ? decodeHex(text) : decodeBase64(text);
  if (bytes) return bytes;
  throw new ConformError({ line: value.line, cause: `this is not ${form}`, fix: 'Check "input-as" and "output-as".' });
}

/** Node's decoders skip what they do not understand, so the text is checked first. */
export function decodeBase64(text: string): Buffer | undefined {
  const digits = text.replace(/\s/g, '');
  const isWhole = digits.replaceAll('=', '').length % 4 !== 1;
  return isWhole && /^[\w+/-]*={0,2}$/.test(digits) ? Buffer.from(digits, 'base64') : undefined;
}

function decodeHex(text: string): Buffer | undefined {
  const digits = text.replace(/[\s:-]/g, '');
  return digits.length % 2 === 0 && /^[0-9a-f]*$/i.test(digits) ? Buffer.from(digits, 'hex') : undefined;
}
