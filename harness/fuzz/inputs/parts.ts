import type { Case, Question } from '../../suite/case.js';
import { digest } from '../../support/digest.js';

/** What the fuzzer may change in a case: its input, or the content of one of its files. */
export interface Part {
  /** The path of the file, or undefined for the input. */
  path: string | undefined;
  bytes: Buffer;
}

/** Above this size, an input may be slow or fatal just because it is large. */
export const LARGE_INPUT_BYTES = 512;

export const WORD = /[\p{L}\d]+/gu;

/** A case that has files and an empty input is assumed to read no input. */
export function partsOf({ input, files }: Case): Part[] {
  const parts = files.map(({ path, content }) => ({ path, bytes: content }));
  return input.length === 0 && files.length > 0 ? parts : [{ path: undefined, bytes: input }, ...parts];
}

export function withPart(testCase: Case, path: string | undefined, bytes: Buffer): Case {
  if (path === undefined) return { ...testCase, input: bytes };
  return { ...testCase, files: testCase.files.map((file) => (file.path === path ? { path, content: bytes } : file)) };
}

export function sizeOf({ input, files }: Question): number {
  return files.reduce((size, { content }) => size + content.length, input.length);
}

export function isLarge(question: Question): boolean {
  return sizeOf(question) > LARGE_INPUT_BYTES;
}

/** A hash of all that an implementation is given. */
export function hashInput({ key, input, args, files }: Case): string {
  const fileParts = files.flatMap(({ path, content }) => [path, content]);
  return digest([key ?? '', input, String(args.length), ...args, ...fileParts]);
}

/** Splits a text into runs of letters, runs of digits, and every other character by itself. */
export function tokenize(text: string): string[] {
  return text.match(/[A-Za-z]+|\d+|[\s\S]/gu) ?? [];
}

export function replaceAt(text: string, position: number, length: number, replacement: string): string {
  return text.slice(0, position) + replacement + text.slice(position + length);
}
