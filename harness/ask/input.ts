import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { ConformError, reasonOf } from '../support/errors.js';
import { formatBytes } from '../support/words.js';

export interface Input {
  /** Undefined for stdin. */
  file: string | undefined;
  bytes: Buffer;
}

/** An answer may be several times the size of its input, and must still fit in the default `max-output`. */
const MAX_INPUT_BYTES = 16 * 2 ** 20;

/** Reads a file, which may be a pipe, or else stdin. */
export async function readInput(file: string | undefined, stdin: Readable): Promise<Input> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === undefined ? stdin : createReadStream(file)) {
      size += chunk.length;
      if (size > MAX_INPUT_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const fix = 'Name the file that holds the input, or give it on stdin. To choose a key, use --key.';
    throw new ConformError({ file, cause: `cannot read the input: ${reasonOf(error)}`, fix });
  }
  if (size <= MAX_INPUT_BYTES) return { file, bytes: Buffer.concat(chunks) };
  const cause = `the input is too large: the limit is ${formatBytes(MAX_INPUT_BYTES)}`;
  throw new ConformError({ file, cause, fix: 'Ask about a part of it.' });
}
