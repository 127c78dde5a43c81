import { stripVTControlCharacters } from 'node:util';
import { characterStart, NO_BYTES } from '../../support/bytes.js';
import { printableLines } from '../../support/printable.js';

const KEPT_BYTES = 4000;
const KEPT_LINES = 24;
const MAX_TAIL_BYTES = 2 ** 20;

/** The end of a program's stderr, as a field to spread into an answer. */
export function stderrField(bytes: Buffer): { stderr?: string } {
  const stderr = endOfOutput(bytes);
  return stderr ? { stderr } : {};
}

/** The same with colour codes, tabs and carriage returns shown as escapes, for text that had to match something. */
export function exactStderrField(bytes: Buffer): { stderr?: string } {
  const stderr = endOfOutput(bytes, showExactly);
  return stderr ? { stderr } : {};
}

export function endOfOutput(bytes: Buffer, show = tidy): string {
  if (bytes.length === 0) return '';
  const start = characterStart(bytes, bytes.length - KEPT_BYTES);
  const lines = show(bytes.subarray(start)).split('\n');
  const isCut = start > 0 || lines.length > KEPT_LINES;
  return (isCut ? '...\n' : '') + lines.slice(-KEPT_LINES).join('\n');
}

/** Both ends of a build's output: a compiler's first error matters most, but make and cargo conclude at the end. */
export function bothEndsOfOutput(bytes: Buffer): string {
  const headEnd = characterStart(bytes, KEPT_BYTES);
  return tidy(bytes.subarray(0, headEnd)) + endOfOutput(bytes.subarray(headEnd)).replace(/^\.\.\./, '\n...');
}

function showExactly(bytes: Buffer): string {
  return printableLines(bytes.toString().trimEnd());
}

function tidy(bytes: Buffer): string {
  const text = stripVTControlCharacters(bytes.toString()).replaceAll('\r\n', '\n').replaceAll('\t', '    ');
  return printableLines(text.trimEnd());
}

/** The last mebibyte or so of a stream. */
export class OutputTail {
  private readonly chunks: Buffer[] = [];
  private length = 0;

  get bytes(): Buffer {
    return this.length === 0 ? NO_BYTES : Buffer.concat(this.chunks);
  }

  add(chunk: Buffer): void {
    this.chunks.push(Buffer.from(chunk));
    this.length += chunk.length;
    while (this.length - (this.chunks[0]?.length ?? 0) > MAX_TAIL_BYTES) {
      this.length -= this.chunks.shift()?.length ?? 0;
    }
  }
}
