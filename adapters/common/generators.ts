// What the presets' fuzz generators share. The harness hands them fast-check, so only its types are imported.
import type { Arbitrary } from 'fast-check';

export type FastCheck = typeof import('fast-check');

export interface GeneratorOptions {
  fc: FastCheck;
  key: string | undefined;
}

const CHARACTERS = [
  ...'a \t\r',
  // Whitespace or a line end in some languages only.
  ...'\v\f\x1c\x1f\x85\xa0\u1680\u2003\u2028\u2029\u3000\ufeff',
  // Special to C strings, quoting or formatting.
  ...'\0\x1a\x7f"\'\\#%{',
  // Two to four bytes long, or changed by case folding or normalising.
  ...'\xe9\u0130\u0301\u4e2d\ufffd\uffff\u{1f600}\u{10ffff}',
];

/** A few characters at which languages part ways, with no line feed; rarely, enough to overflow a buffer. */
export function oddText(fc: FastCheck): Arbitrary<string> {
  const character = fc.constantFrom(...CHARACTERS);
  const short = fc.array(character, { minLength: 1, maxLength: 3 }).map((characters) => characters.join(''));
  const long = fc.tuple(character, fc.constantFrom(255, 1023, 4096, 8191)).map(([unit, count]) => unit.repeat(count));
  return fc.oneof({ weight: 400, arbitrary: short }, { weight: 1, arbitrary: long });
}
