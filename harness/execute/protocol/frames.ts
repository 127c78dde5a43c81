import { writeEscapes } from '../../suite/escapes.js';
import { LINE_FEED, NO_BYTES } from '../../support/bytes.js';
import type { Fault, Request } from '../answer.js';
import type { CaseFolder } from './case-folder.js';
import { tooMuchOutput } from './faults.js';

export interface Frame {
  id: number;
  status: 'ok' | 'reject' | 'error';
  body: Buffer;
}

interface Header extends Omit<Frame, 'body'> {
  length: number;
}

const GREETING = /^conform 1(?: (.*?))?\r?$/s;
const STATUSES = ['ok', 'reject', 'error'] as const;
const SPACE = 0x20;
const MAX_GREETING_BYTES = 4096;
const MAX_HEADER_BYTES = 64;
const SHOWN_BYTES = 80;

export function encodeRequest({ id, question }: Request, folder: CaseFolder | undefined): Buffer {
  const { key = '', input } = question;
  const rest = folder
    ? [Buffer.from(folder.path), ...folder.args]
    : question.args.length > 0
      ? [NO_BYTES, ...question.args]
      : undefined;
  const keyBytes = Buffer.byteLength(key);
  const head = `${id} ${keyBytes} ${input.length} ${rest?.map(({ length }) => length).join(' ') ?? 0}\n`;
  // Most requests have no folder or arguments, and take one allocation.
  const frame = Buffer.allocUnsafe(head.length + keyBytes + input.length);
  frame.set(input, frame.write(head + key));
  return rest ? Buffer.concat([frame, ...rest]) : frame;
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
    const header = isWhole ? parseHeader(bytes, start, end) : undefined;
    if (header) return this.readBody(header, bytes, end + 1, frames);
    this.fault = garbled(`"${show(bytes.subarray(start, end))}" is not "<id> <ok|reject|error> <length>"`);
    return end;
  }

  private readBody({ id, status, length }: Header, bytes: Buffer, start: number, frames: Frame[]): number {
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

/** Byte by byte: this runs for every answer, and a string and a pattern would take several times as long. */
function parseHeader(bytes: Buffer, start: number, end: number): Header | undefined {
  let idEnd = start;
  while (idEnd < end && bytes[idEnd] !== SPACE) idEnd++;
  for (const status of STATUSES) {
    let matched = 0;
    while (matched < status.length && bytes[idEnd + 1 + matched] === status.charCodeAt(matched)) matched++;
    const statusEnd = idEnd + 1 + matched;
    if (matched < status.length || statusEnd >= end || bytes[statusEnd] !== SPACE) continue;
    const id = parseDigits(bytes, start, idEnd);
    const length = parseDigits(bytes, statusEnd + 1, end);
    return id < 0 || length < 0 ? undefined : { id, status, length };
  }
  return undefined;
}

/** -1 unless it is all digits. */
function parseDigits(bytes: Buffer, start: number, end: number): number {
  let value = 0;
  for (let position = start; position < end; position++) {
    const digit = (bytes[position] as number) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return start < end ? value : -1;
}

export function garbled(detail: string): Fault {
  return { kind: 'error', message: `garbled frame: ${detail}. Only frames may go to stdout` };
}

function show(bytes: Buffer): string {
  return writeEscapes(bytes.subarray(0, SHOWN_BYTES)) + (bytes.length > SHOWN_BYTES ? '...' : '');
}
