import { writeEscapes } from '../../suite/escapes.js';
import type { Answer, Deliver, Fault, Request } from '../answer.js';
import type { Workspace } from '../process/workspace.js';
import { type CaseFolder, hideFolder, openCaseFolder } from './case-folder.js';
import { encodeRequest, type Frame, garbled } from './frames.js';
import type { Queue } from './queue.js';

/** About this much work is sent ahead: enough to keep a driver busy, and little enough to leave some to share. */
const AHEAD_MS = 200;
const MAX_AHEAD = 4096;
const MAX_BYTES_AHEAD = 4 * 2 ** 20;
const MAX_GROWTH = 8;
const MAX_KEPT_FRAME_BYTES = 4096;
const SHOWN_ERROR_BYTES = 500;

export interface Pace {
  /** How many requests are sent before the first answer. */
  ahead: number;
  /** Never send a request before the last is answered. */
  lockstep: boolean;
}

/** The requests that one process has been sent: it decides how many more to send, and pairs responses with them. */
export class Pipeline {
  /** The timeout of the requests under way. Only equal ones travel together, so each is held to its own. */
  timeout: number;
  private readonly sent: Request[] = [];
  private readonly folders = new Map<Request, CaseFolder>();
  private answeredCount = 0;
  private bytesAhead = 0;
  private ahead: number;
  private lastProgress = 0;

  constructor(
    private readonly queue: Queue,
    private readonly deliver: Deliver,
    private readonly options: Pace & { defaultTimeout: number; workspace: Workspace },
  ) {
    this.ahead = options.lockstep ? 1 : options.ahead;
    this.timeout = options.defaultTimeout;
  }

  get waiting(): number {
    return this.sent.length - this.answeredCount;
  }

  get answered(): Request[] {
    return this.sent.slice(0, this.answeredCount);
  }

  /** The next frames to write, if it is time for more. */
  nextFrames(): Buffer | undefined {
    if (this.waiting > this.ahead / 2) return undefined;
    if (this.waiting === 0) this.lastProgress = performance.now();
    const frames: Buffer[] = [];
    for (let request = this.queue.peek(); request; request = this.queue.peek()) {
      const timeout = request.question.timeout ?? this.options.defaultTimeout;
      const isFull = this.waiting >= this.ahead || this.bytesAhead > MAX_BYTES_AHEAD;
      if (this.waiting > 0 && (isFull || timeout !== this.timeout)) break;
      this.timeout = timeout;
      this.queue.take();
      this.sent.push(request);
      this.bytesAhead += request.question.input.length;
      frames.push(request.frame ?? this.encode(request));
    }
    return frames.length > 1 ? Buffer.concat(frames) : frames[0];
  }

  /** Delivers the answers, and returns a fault at the first response that is not the awaited one. */
  accept(frames: readonly Frame[]): Fault | undefined {
    const now = performance.now();
    const timing = { ms: (now - this.lastProgress) / frames.length, estimated: this.waiting > 1 };
    this.lastProgress = now;
    if (!this.options.lockstep) {
      this.ahead = Math.ceil(Math.min(AHEAD_MS / timing.ms, this.ahead * MAX_GROWTH, MAX_AHEAD));
    }
    for (const frame of frames) {
      const request = this.sent[this.answeredCount];
      if (!request) return garbled('a response came that no request was waiting for');
      if (request.id !== frame.id) return garbled("the response has the wrong id, not its request's");
      this.answeredCount++;
      this.bytesAhead -= request.question.input.length;
      this.deliver(request, this.toAnswer(request, frame), timing);
    }
    return undefined;
  }

  /** Gives up on the requests under way. The stderr comes back without the folder of the first. */
  abandon(stderr: Buffer): { unanswered: Request[]; stderr: Buffer } {
    const unanswered = this.sent.splice(this.answeredCount);
    const [firstFolder] = this.folders.values();
    for (const folder of this.folders.values()) folder.discard();
    return { unanswered, stderr: hideFolder(stderr, firstFolder) };
  }

  private encode(request: Request): Buffer {
    const folder = openCaseFolder(request.question, this.options.workspace);
    const frame = encodeRequest(request, folder);
    if (folder) this.folders.set(request, folder);
    else if (frame.length <= MAX_KEPT_FRAME_BYTES) request.frame = frame;
    return frame;
  }

  private toAnswer(request: Request, { status, body }: Frame): Answer {
    const folder = this.folders.size > 0 ? this.folders.get(request) : undefined;
    if (folder) this.folders.delete(request);
    folder?.discard();
    const bytes = hideFolder(body, folder);
    if (status !== 'error') return { kind: status, bytes };
    const message = `the driver could not try: ${writeEscapes(bytes.subarray(0, SHOWN_ERROR_BYTES))}`;
    return { kind: 'error', message, orderly: true };
  }
}
