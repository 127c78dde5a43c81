import { writeEscapes } from '../../suite/escapes.js';
import { LINE_FEED, NO_BYTES } from '../../support/bytes.js';
import type { Fault, Request } from '../answer.js';
import { tooMuchOutput } from '../answer.js';
import type { CaseFolder } from './case-folder.js';

export interface Frame {
  id: number;
  /** The last three are allowed only in a frame that starts with `MARK`. */
  status: 'ok' | 'reject' | 'error' | 'threw' | 'unprintable' | 'late';
  body: Buffer;
}

const GREETING = /^conform 1(?: (.*?))?\r?$/s;
const START_ERROR = /^conform error (.*?)\r?$/s;
const WARNING = /^conform warning (.*)$/s;
const HEADER = /^(\d+) (ok|reject|error) (\d+)$/;
const MARKED_HEADER = /^(\d+) (ok|reject|error|threw|unprintable|late) (\d+)$/;
const MAX_GREETING_BYTES = 4096;
const MAX_HEADER_BYTES = 64;
const MAX_SHOWN_BYTES = 80;
const MAX_COPIED_BYTES = 2 ** 14;

const MARK_WORD = Math.random().toString(36).slice(2).padEnd(8, '0').slice(0, 8);
/** A driver may start every frame with this. Anything else on its stdout then counts as a stray print. */
const MARK = Buffer.from(`\x1e${MARK_WORD}`);
export const MARK_ENV = { TERRACE_CONFORM_MARK: MARK_WORD };

/** A request's frame, in the pieces to write. A long input is a piece of its own, so that it is not copied. */
export function encodeRequest({ id, question }: Request, folder: CaseFolder | undefined): Buffer[] {
  const { key = '', input } = question;
  const parts = [input, folder ? Buffer.from(folder.path) : NO_BYTES, ...(folder ?? question).args];
  const lengths = parts.map(({ length }) => length);
  const start = `${id} ${Buffer.byteLength(key)} ${lengths.join(' ')}\n${key}`;
  if (input.length > MAX_COPIED_BYTES) return [Buffer.from(start), ...parts];

  const frame = Buffer.allocUnsafe(lengths.reduce((sum, length) => sum + length, Buffer.byteLength(start)));
  let offset = frame.write(start);
  for (const part of parts) {
    frame.set(part, offset);
    offset += part.length;
  }
  return [frame];
}

/** Joins short pieces, to save writes. Beside a long one they are left apart, to save the copy. */
export function joinShortPieces(pieces: Buffer[]): Buffer[] {
  if (pieces.length <= 1 || pieces.some(({ length }) => length > MAX_COPIED_BYTES)) return pieces;
  return [Buffer.concat(pieces)];
}

/** Cuts a driver's output into its greeting and its responses, holding at most one response in memory. */
export class FrameReader {
  /** The name and version, once the driver has greeted. */
  greeting: string | undefined;
  /** Once set, nothing more is read. Before the greeting, a graceful fault is the driver's reason for not starting. */
  fault: Fault | undefined;
  /** What came in place of a plain greeting. It is a fault unless a marked greeting follows. */
  firstLineFault: Fault | undefined;
  /** What one of our function drivers said before its greeting. */
  readonly warnings: string[] = [];
  private partialLine = NO_BYTES;
  /** The frame whose header has been read, and whose body is not yet complete. */
  private openFrame: { frame: Frame; filled: number } | undefined;

  constructor(
    private readonly maxOutput: number,
    private readonly onPrinted: (bytes: Buffer) => void = () => {},
  ) {}

  get isMidFrame(): boolean {
    return this.openFrame !== undefined || this.partialLine.length >= (this.needsMarks ? MARK.length : 1);
  }

  /** A driver that marks its frames does not start with a plain greeting, so that is how it is recognised. */
  private get needsMarks(): boolean {
    return this.firstLineFault !== undefined;
  }

  /** The text so far of a line that has not ended. */
  get unfinishedLine(): string {
    return show(this.partialLine);
  }

  read(chunk: Buffer): Frame[] {
    const frames: Frame[] = [];
    const bytes = this.partialLine.length > 0 ? Buffer.concat([this.partialLine, chunk]) : chunk;
    this.partialLine = NO_BYTES;
    for (let position = 0; position < bytes.length && !this.fault; ) {
      if (!this.openFrame)
        position = this.needsMarks ? this.readMarked(bytes, position) : this.readLine(bytes, position);
      if (!this.openFrame) continue;
      const { frame, filled } = this.openFrame;
      const copied = bytes.copy(frame.body, filled, position);
      position += copied;
      this.openFrame.filled += copied;
      if (this.openFrame.filled < frame.body.length) continue;
      frames.push(frame);
      this.openFrame = undefined;
    }
    return frames;
  }

  /** Skips stray prints, and reads the line after the next mark. */
  private readMarked(bytes: Buffer, start: number): number {
    const mark = bytes.indexOf(MARK, start);
    const end = mark < 0 ? startOfUnfinishedMark(bytes, start) : mark;
    if (end > start) {
      const printed = bytes.subarray(start, end);
      // A driver that does not mark its frames must print nothing before them.
      if (this.greeting === undefined && printed.includes('conform 1')) this.fault = this.firstLineFault;
      else this.onPrinted(printed);
    }
    if (mark >= 0) return this.readLine(bytes, mark + MARK.length, mark);
    this.partialLine = Buffer.from(bytes.subarray(end));
    return bytes.length;
  }

  /** Returns the position to continue from. An unfinished line is kept from `keptFrom`. */
  private readLine(bytes: Buffer, start: number, keptFrom = start): number {
    const limit = start + (this.greeting === undefined ? MAX_GREETING_BYTES : MAX_HEADER_BYTES);
    const lineFeed = bytes.indexOf(LINE_FEED, start);
    if (lineFeed < 0 && bytes.length <= limit) {
      this.partialLine = Buffer.from(bytes.subarray(keptFrom));
      return bytes.length;
    }
    const isWhole = lineFeed >= 0 && lineFeed <= limit;
    const end = isWhole ? lineFeed : limit;
    const line = bytes.toString('utf8', start, end);
    const isUnderstood = isWhole && (this.greeting === undefined ? this.readGreeting(line) : this.readHeader(line));
    if (isUnderstood) return end + 1;
    const fault = this.strayLine(bytes.subarray(start, end));
    if (this.greeting === undefined && !this.needsMarks) this.firstLineFault = fault;
    else this.fault = fault;
    return start;
  }

  private readGreeting(line: string): boolean {
    const greeting = GREETING.exec(line);
    const [, reason] = START_ERROR.exec(line) ?? [];
    const [, warning] = (this.needsMarks && WARNING.exec(line)) || [];
    if (warning) this.warnings.push(warning);
    if (greeting) this.greeting = greeting[1] ?? '';
    if (reason) this.fault = { kind: 'error', message: reason, isGraceful: true };
    return Boolean(greeting ?? reason ?? warning);
  }

  private readHeader(line: string): boolean {
    const header = (this.needsMarks ? MARKED_HEADER : HEADER).exec(line);
    if (!header) return false;
    const id = Number(header[1]);
    const status = header[2] as Frame['status'];
    const length = Number(header[3]);
    if (length > this.maxOutput) this.fault = tooMuchOutput(this.maxOutput);
    else this.openFrame = { frame: { id, status, body: Buffer.allocUnsafe(length) }, filled: 0 };
    return true;
  }

  private strayLine(line: Buffer): Fault {
    if (this.greeting === undefined) return { kind: 'error', message: `it printed "${show(line)}"` };
    return garbled(`"${show(line)}" is not "<id> <ok|reject|error> <length>"`);
  }
}

/** If the bytes end with the first part of a mark, the position of that part. Otherwise, their length. */
function startOfUnfinishedMark(bytes: Buffer, from: number): number {
  for (let start = Math.max(from, bytes.length - MARK.length + 1); start < bytes.length; start++) {
    if (bytes.subarray(start).equals(MARK.subarray(0, bytes.length - start))) return start;
  }
  return bytes.length;
}

export function garbled(detail: string): Fault {
  return { kind: 'error', message: `garbled frame: ${detail}. Only frames may go to stdout` };
}

function show(bytes: Buffer): string {
  return writeEscapes(bytes.subarray(0, MAX_SHOWN_BYTES)) + (bytes.length > MAX_SHOWN_BYTES ? '...' : '');
}
