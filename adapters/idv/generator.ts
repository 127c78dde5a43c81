import type { Arbitrary } from 'fast-check';
import { type FastCheck, type GeneratorOptions, oddText } from '../common/generators.js';

// The accessors are asked for the tag Item.
const TAGS = ['Item', 'Item', 'Item', 'Item', 'Item ', 'item', 'Other', '__proto__', 'a\\:b', 'a\\\\', '\\ a'];
const DISTINGUISHERS = [
  '',
  ' a',
  ' a',
  ' b',
  'a',
  ' 2',
  ' 1',
  ' __proto__',
  ' a: b',
  ' a\\nb',
  ' \\ a\\ ',
  ' \\\\n\\t',
];
const IGNORED_LINES = ['', '', ' ', '\t\r', '#', '# a: b'];
const INDENTATIONS = [' ', '  ', '\t', ' \t'];
const FAULTY_LINES = ['no colon', ': no tag', 'a\\:', ' a: b', '\ta: b', '\ra'];

/** IDV texts for `terrace-conform fuzz`. Most are valid, since one faulty line hides all the rest. */
export default function idvTexts({ fc, key }: GeneratorOptions): Arbitrary<string> {
  const heading = headings(fc);
  const ignored = fc.constantFrom(...IGNORED_LINES);
  const isNested = key === 'get:merged-map' || key === 'read:idv';
  const documentLine = fc.oneof(
    { weight: 12, arbitrary: heading },
    { weight: 4, arbitrary: ignored },
    { weight: isNested ? 1 : 8, arbitrary: fc.oneof(fc.constant('  deeper'), oddText(fc)) },
  );
  const entry = fc
    .tuple(heading, fc.constantFrom(...INDENTATIONS), fc.array(documentLine, { maxLength: 3 }))
    .map(([first, indentation, lines]) => [first, ...lines.map((line) => indentation + line)].join('\n'));
  const part = fc.oneof(
    { weight: 20, arbitrary: entry },
    { weight: 4, arbitrary: ignored },
    { weight: 1, arbitrary: fc.oneof(fc.constantFrom(...FAULTY_LINES), oddText(fc)) },
  );
  return fc
    .tuple(fc.array(part, { maxLength: 5 }), fc.constantFrom('\n', '\n', '\r\n'), fc.constantFrom('', '\n'))
    .map(([parts, lineEnd, last]) => (parts.join('\n') + last).replaceAll('\n', lineEnd));
}

function headings(fc: FastCheck): Arbitrary<string> {
  const usuallyOneOf = (texts: string[]) =>
    fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...texts) }, { weight: 1, arbitrary: oddText(fc) });
  return fc.tuple(usuallyOneOf(TAGS), usuallyOneOf(DISTINGUISHERS)).map((parts) => parts.join(':'));
}
