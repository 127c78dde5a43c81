import { isAscii } from 'node:buffer';
import type { CompareMode, Expectation } from '../suite/case.js';
import { outputPattern } from '../suite/compare-setting.js';
import { lengthWithoutFinalLineFeeds, withoutFinalLineFeeds } from '../support/bytes.js';
import { digest } from '../support/digest.js';
import { plural } from '../support/words.js';
import { compareJson } from './compare-json.js';
import { diffBytes, listLines, listStart } from './diff.js';
import type { Mismatch } from './mismatch.js';

type Output = Extract<Expectation, { kind: 'output' }>;

/** Up to here a loop is quicker than the call into native code. */
const SHORT_ANSWER_BYTES = 96;
const LONG_ANSWER_BYTES = 4096;
/** Implementations mostly give the same answer, and hashing a long one is far quicker than matching it again. */
const matchedAnswers = new WeakMap<Output, string>();

export function compareOutput(mode: CompareMode, expectation: Output, actual: Buffer): Mismatch | undefined {
  const { bytes: expected } = expectation;
  if (mode === 'bytes') return expected.equals(actual) ? undefined : bytesMismatch(expected, actual);
  // An empty output expects nothing to be printed; as a pattern it would match anything.
  if (mode === 'regex' && lengthWithoutFinalLineFeeds(expected) > 0) return compareRegex(expectation, actual);
  if (isSameText(expected, actual)) return undefined;
  if (mode === 'json' && expected.length > 0) return compareJson(expected, actual);
  if (mode === 'lines') return compareLines(expected, actual);
  return { message: 'wrong answer', diff: diffBytes(withoutFinalLineFeeds(expected), withoutFinalLineFeeds(actual)) };
}

function isSameText(a: Buffer, b: Buffer): boolean {
  const length = lengthWithoutFinalLineFeeds(a);
  if (length !== lengthWithoutFinalLineFeeds(b)) return false;
  if (length > SHORT_ANSWER_BYTES) return a.compare(b, 0, length, 0, length) === 0;
  for (let index = 0; index < length; index++) if (a[index] !== b[index]) return false;
  return true;
}

function bytesMismatch(expected: Buffer, actual: Buffer): Mismatch {
  const diff = diffBytes(expected, actual);
  if (!isSameText(expected, actual)) return { message: 'wrong answer', diff };
  const ending = (bytes: Buffer): number => bytes.length - lengthWithoutFinalLineFeeds(bytes);
  return { message: `wrong answer: it ends in ${plural(ending(actual), 'line feed')}, not ${ending(expected)}`, diff };
}

function compareRegex(expectation: Output, actual: Buffer): Mismatch | undefined {
  const fingerprint = actual.length > LONG_ANSWER_BYTES ? digest([actual]) : undefined;
  if (fingerprint && fingerprint === matchedAnswers.get(expectation)) return undefined;
  if (outputPattern(expectation).test(actual.toString(isAscii(actual) ? 'latin1' : 'utf8'))) {
    if (fingerprint) matchedAnswers.set(expectation, fingerprint);
    return undefined;
  }
  const diff = [...listStart('expected', expectation.bytes), ...listStart('actual', actual)];
  return { message: 'wrong answer: the pattern does not match', diff };
}

function compareLines(expected: Buffer, actual: Buffer): Mismatch | undefined {
  // Latin-1 keeps every byte as it is.
  const linesOf = (bytes: Buffer): string[] => {
    const text = withoutFinalLineFeeds(bytes).toString('latin1');
    return text === '' ? [] : text.split('\n');
  };
  const surplus = new Map<string, number>();
  for (const line of linesOf(expected)) surplus.set(line, (surplus.get(line) ?? 0) - 1);
  for (const line of linesOf(actual)) surplus.set(line, (surplus.get(line) ?? 0) + 1);
  const sides = { missing: [] as string[], unexpected: [] as string[] };
  for (const [line, count] of surplus) {
    for (let left = Math.abs(count); left > 0; left--) (count < 0 ? sides.missing : sides.unexpected).push(line);
  }
  const { missing, unexpected } = sides;
  if (missing.length + unexpected.length === 0) return undefined;
  const first = (lines: string[]): Buffer[] => lines.slice(0, 100).map((line) => Buffer.from(line, 'latin1'));
  return {
    message: `wrong answer, in any order: ${plural(missing.length, 'line')} missing, ${unexpected.length} unexpected`,
    diff: [...listLines('expected', first(missing)), ...listLines('actual', first(unexpected))],
  };
}
