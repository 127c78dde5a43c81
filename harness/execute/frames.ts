import { writeEscapes } from '../suite/escapes.js';
import { LINE_FEED, NO_BYTES } from '../support/bytes.js';
import type { Fault, Request } from './answer.js';
import type { CaseFolder } from './case-folder.js';
import { tooMuchOutput } from './faults.js';

export interface Frame {
  id: number;
  status: 'ok' | 'reject' | 'error';
  body: Buffer;
}

const GREETING = /^conform 1(?: (.*?))?\r?$/s;
const HEADER = /^(\d{1,15}) (ok|reject|error) (\d{1,30})$/;
const MAX_GREETING_BYTES = 4096;
const MAX_HEADER_BYTES = 64;
const SHOWN_BYTES = 80;

export function encodeRequest({ id, question }: Request, folder: CaseFolder | undefined): Buffer {
  const { key = '', input } = question;
  const rest = [Buffer.from(folder?.path ?? ''), ...(folder ?? question).args];
  const head = `${id} ${Buffer.byteLength(key)} ${input.length} ${rest.map(({ length }) => length).join(' ')}\n${key}`;
  return Buffer.concat([Buffer.from(head), input, ...rest]);
}

/** Cuts a driver's output into its greeting and its responses, holding at most one response in memory. */
export class FrameReader {
  /** The name and version, once the driver has greeted. */
  greeting: string | undefined;
  /** Once set, nothing more is read. */
  fault: Fault | undefined;
  private partialLine = NO_BYTES;
  private open: { frame: Frame; filled: number } | undefined;

  constructor(private readonly maxOutput: number) {}

  get isMidFrame(): boolean {
    return this.open !== undefined || this.partialLine.length > 0;
  }

  /** What has come of a line that has not ended. */
  get unfinishedLine(): string {
    return show(this.partialLine);
  }

  read(chunk: Buffer): Frame[] {
    const frames: Frame[] = [];
    const bytes = this.partialLine.length > 0 ? Buffer.concat([this.partialLine, chunk]) : chunk;
    this.partialLine = NO_BYTES;
    let position = 0;
    while (position < bytes.length && !this.fault) {
      position = this.open ? this.fill(this.open, bytes, position, frames) : this.readLine(bytes, position, frames);
    }
    return frames;
  }

  private fill(open: { frame: Frame; filled: number }, bytes: Buffer, start: number, frames: Frame[]): number {
    const copied = bytes.copy(open.frame.body, open.filled, start);
    open.filled += copied;
    if (open.filled === open.frame.body.length) {
      frames.push(open.frame);
      this.open = undefined;
    }
    return start + copied;
  }

  private readLine(bytes: Buffer, start: number, frames: Frame[]): number {
    const limit = start + (this.greeting === undefined ? MAX_GREETING_BYTES : MAX_HEADER_BYTES);
    let end = start;
    while (end < bytes.length && end < limit && bytes[end] !== LINE_FEED) end++;
    if (end === bytes.length) {
      this.partialLine = bytes.subarray(start);
      return end;
    }
    const isWhole = bytes[end] === LINE_FEED;
    if (this.greeting === undefined) {
      const greeting = isWhole ? GREETING.exec(bytes.toString('utf8', start, end)) : null;
      if (greeting) this.greeting = greeting[1] ?? '';
      else this.fault = { kind: 'error', message: `it printed "${show(bytes.subarray(start, end))}"` };
      return end + 1;
    }
    const header = isWhole ? HEADER.exec(bytes.toString('latin1', start, end)) : null;
    if (header) return this.readBody(header, bytes, end + 1, frames);
    this.fault = garbled(`"${show(bytes.subarray(start, end))}" is not "<id> <ok|reject|error> <length>"`);
    return end;
  }

  private readBody(header: RegExpExecArray, bytes: Buffer, start: number, frames: Frame[]): number {
    const id = Number(header[1]);
    const status = header[2] as Frame['status'];
    const length = Number(header[3]);
    if (length > this.maxOutput) {
      this.fault = tooMuchOutput(this.maxOutput);
    } else if (start + length <= bytes.length) {
      frames.push({ id, status, body: bytes.subarray(start, start + length) });
      return start + length;
    } else {
      this.open = { frame: { id, status, body: Buffer.allocUnsafe(length) }, filled: 0 };
    }
    return start;
  }
}

export function garbled(detail: string): Fault {
  return { kind: 'error', message: `garbled frame: ${detail}. Only frames may go to stdout` };
}

function show(bytes: Buffer): string {
  return writeEscapes(bytes.subarray(0, SHOWN_BYTES)) + (bytes.length > SHOWN_BYTES ? '...' : '');
}
