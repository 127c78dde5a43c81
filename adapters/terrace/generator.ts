import type { Arbitrary } from 'fast-check';
import { type FastCheck, type GeneratorOptions, oddText } from '../common/generators.js';

const HEADS = ['a', 'config', 'database', 'server', 'feature_flags', 'title', 'configs', 'Title', '#', '"q"'];
const GAPS = ['', ' ', ' ', ' ', '  ', '\t'];
// A depth is given as a step from the line before, so that most lines nest and some jump.
const STEPS = [0, 0, 1, 1, 1, -1, -1, 2, -2, 5, -100, 40];
// The heads that a key looks for come up more often under that key.
const FAVOURITE_HEADS = new Map([
  ['new-api:functional', ['database', 'server', 'feature_flags']],
  ['new-api:legacy-compat', ['config']],
  ['new-api:node-methods', ['title']],
]);

/** A null content stands for a line of length zero, which has no indentation either. */
type Line = [step: number, content: string | null];

/** Terrace documents for `terrace-conform fuzz`. */
export default function terraceDocuments({ fc, key = '' }: GeneratorOptions): Arbitrary<string> {
  const [usual, other] = key.endsWith(':tabs') ? ['\t', ' '] : [' ', '\t'];
  const content = fc.oneof(
    { weight: 10, arbitrary: contents(fc, FAVOURITE_HEADS.get(key) ?? ['a']) },
    { weight: 2, arbitrary: fc.constantFrom(null, null, '', other, `${other}${usual}a`) },
  );
  const lines = fc.array(fc.tuple(fc.constantFrom(...STEPS), content), { maxLength: 12, size: 'max' });
  return fc
    .tuple(lines, fc.constantFrom('\n', '\n', '\n', '\r\n'), fc.boolean())
    .map(([parts, lineEnd, hasFinalEnd]) => indentLines(parts, usual).join(lineEnd) + (hasFinalEnd ? lineEnd : ''));
}

function contents(fc: FastCheck, favourites: string[]): Arbitrary<string> {
  const odd = oddText(fc);
  const head = fc.oneof(fc.constantFrom(...favourites), fc.constantFrom(...HEADS), odd);
  const tail = fc.oneof(fc.constantFrom('', 'b', 'b c', 'b ', 'config'), odd);
  return fc.tuple(head, fc.constantFrom(...GAPS), tail).map((parts) => parts.join(''));
}

function indentLines(lines: Line[], indent: string): string[] {
  let level = 0;
  return lines.map(([step, content]) => {
    level = Math.max(0, level + step);
    return content === null ? '' : indent.repeat(level) + content;
  });
}
