// The characters and words at which languages and their standard libraries disagree.
import type { Random } from './random.js';

const LINE_BREAKS = ['\n', '\n\n', '\r', '\r\n', '\v', '\f', '\x1c', '\x1d', '\x1e', '\x85', '\u2028', '\u2029'];
const SPACES = [' ', '  ', '\t', '\x1f', '\xa0', '\u1680', '\u180e', '\u2003', '\u200b', '\u202f', '\u3000', '\ufeff'];
const CONTROLS = ['\0', '\x01', '\x1a', '\x1b', '\x7f', '\x80', '\xff', '\ufffd', '\uffff', '\u202e'];
/** Two, three and four bytes; then characters that normalising or case folding changes. */
const LETTERS = [
  'é',
  '世',
  '😀',
  '\u{10ffff}',
  'e\u0301',
  '\u212a',
  'İ',
  'ß',
  '👩\u200d🔬',
  '\u010a',
  '\u0120',
  '\u0663',
];
const PUNCTUATION = [...'#;:=,."\'`\\/|-_*?![]{}()<>&@$%', '%s', '%n', '{}', '$&', '${x}', '\\n', '\\\\'];
const WORDS = [
  '0',
  '-0',
  '007',
  '1e999',
  '0.1',
  '2147483648',
  '9007199254740993',
  'null',
  'true',
  '__proto__',
  'constructor',
];

/** These are in other groups too. They are the likeliest to be in real input, and to be mishandled. */
const COMMONEST = ['\0', '\t', '\r', '\n', ' '];

const HAZARD_GROUPS: readonly (readonly string[])[] = [
  LINE_BREAKS,
  SPACES,
  CONTROLS,
  LETTERS,
  PUNCTUATION,
  WORDS,
  COMMONEST,
];

/** Values at the edges of fields, calendars and number types. */
export const NUMBERS = [
  ...'0 1 00 01 9 10 13 24 29 30 31 32 59 60 61 99 100 255 256 309 400 0000 9999 10000 65536 1114112'.split(' '),
  ...[31n, 32n, 53n, 63n, 64n].flatMap((bits) => [-1n, 0n, 1n].map((step) => String(2n ** bits + step))),
];

/** Stray, cut, overlong, surrogate and out-of-range sequences. */
export const BROKEN_UTF8: readonly Buffer[] = [
  '80',
  'bf',
  'c3',
  'e282',
  'f09f98',
  'c080',
  'e08080',
  'eda080',
  'f4908080',
  'f8',
  'fe',
  'ff',
].map((hex) => Buffer.from(hex, 'hex'));

/** A group is picked first, so that each kind of hazard is as likely as another. */
export function pickHazard(random: Random): string {
  return random.pick(random.pick(HAZARD_GROUPS));
}
