import type { CompareMode } from '../suite/case.js';
import { lengthWithoutFinalLineFeeds, replaceInBytes, withoutFinalLineFeeds } from '../support/bytes.js';
import { plural } from '../support/words.js';
import { compareJson, compareJsonSequences } from './compare-json.js';
import { diffBytes, diffText, listLines } from './diff.js';
import type { Mismatch } from './mismatch.js';

type Compare = (expected: Buffer, actual: Buffer) => Mismatch | undefined;

const COMPARE_BY_MODE = {
  text: compareText,
  'text-any-eol': (expected, actual) => compareText(withLineFeeds(expected), withLineFeeds(actual)),
  bytes: compareBytes,
  lines: compareLines,
  // An empty output expects nothing to be printed.
  json: (expected, actual) => (expected.length > 0 ? compareJson(expected, actual) : compareText(expected, actual)),
  'json-sequence': compareJsonSequences,
} satisfies Record<string, Compare>;

/** Compares in one of the modes that run none of the user's code. */
export function compareOutput(
  mode: Exclude<CompareMode, 'regex'>,
  expected: Buffer,
  actual: Buffer,
): Mismatch | undefined {
  return mode !== 'bytes' && isSameText(expected, actual) ? undefined : COMPARE_BY_MODE[mode](expected, actual);
}

export function compareText(expected: Buffer, actual: Buffer): Mismatch | undefined {
  return isSameText(expected, actual) ? undefined : { diff: diffText(expected, actual) };
}

function isSameText(a: Buffer, b: Buffer): boolean {
  return withoutFinalLineFeeds(a).equals(withoutFinalLineFeeds(b));
}

function withLineFeeds(bytes: Buffer): Buffer {
  return replaceInBytes(bytes, '\r\n', '\n');
}

function compareBytes(expected: Buffer, actual: Buffer): Mismatch | undefined {
  if (expected.equals(actual)) return undefined;
  const diff = diffBytes(expected, actual);
  if (!isSameText(expected, actual)) return { diff };
  const ending = (bytes: Buffer): number => bytes.length - lengthWithoutFinalLineFeeds(bytes);
  return { detail: `: it ends in ${plural(ending(actual), 'line feed')}, not ${ending(expected)}`, diff };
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
  const missing: string[] = [];
  const unexpected: string[] = [];
  for (const [line, count] of surplus) {
    const side = count < 0 ? missing : unexpected;
    for (let copy = 0; copy < Math.abs(count); copy++) side.push(line);
  }
  if (missing.length + unexpected.length === 0) return undefined;
  const first = (lines: string[]): Buffer[] => lines.slice(0, 100).map((line) => Buffer.from(line, 'latin1'));
  return {
    detail: `, in any order: ${plural(missing.length, 'line')} missing, ${unexpected.length} unexpected`,
    diff: [...listLines('expected', first(missing)), ...listLines('actual', first(unexpected))],
  };
}
