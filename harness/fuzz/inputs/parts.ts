import type { Case, Question } from '../../suite/case.js';
import { digest } from '../../support/digest.js';

/** What the fuzzer may change in a case: its input, or the content of one of its files. */
export interface Part {
  /** The file's; undefined for the input. */
  path: string | undefined;
  bytes: Buffer;
}

/** A case with files and an empty input is taken to read no input. */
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

/** Equal for cases that give an implementation the same. */
export function nameOf({ key, input, args, files }: Case): string {
  return digest([
    key ?? '',
    input,
    String(args.length),
    ...args,
    ...files.flatMap(({ path, content }) => [path, content]),
  ]);
}
