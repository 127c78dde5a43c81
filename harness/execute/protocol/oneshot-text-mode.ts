import type { Case, Question } from '../../suite/case.js';
import { replaceInBytes } from '../../support/bytes.js';

/**
 * On Windows, the runtimes of C, Python, Java and .NET print each LF as CRLF. This takes that back, unless the case
 * could be about line ends: it compares bytes, or expects a CR.
 */
export function undoTextMode(
  output: Buffer,
  question: Question & Partial<Pick<Case, 'compare' | 'expectation'>>,
  isWindows = process.platform === 'win32',
): Buffer {
  if (!isWindows || question.compare === 'bytes' || mayExpectCarriageReturn(question)) return output;
  return replaceInBytes(output, '\r\n', '\n');
}

function mayExpectCarriageReturn({ input, compare, expectation }: Question & Partial<Case>): boolean {
  // With no stated expectation, the reference may pass on what the input holds.
  if (!expectation || expectation.kind === 'reference') return input.includes('\r');
  if (expectation.kind !== 'output') return false;
  const expected = [expectation.bytes, ...(expectation.alternatives ?? [])];
  return expected.some((bytes) => bytes.includes('\r') || (compare === 'regex' && bytes.includes('\\r')));
}
