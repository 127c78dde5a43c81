import { type Answer, type Deliver, type Fault, ProblemError, type Request } from '../answer.js';
import type { Launch } from '../launch.js';
import type { Workspace } from '../process/workspace.js';
import type { Queue } from '../queue.js';
import { type CaseFolder, hideFolder, openCaseFolder } from './case-folder.js';
import { encodeRequest, type Frame, garbled } from './frames.js';
import { answerOf, lateFault } from './responses.js';
import { withRoundingRemark } from './rounding.js';

/** A process is sent this many requests one at a time. That is cheap, and an early breakdown needs no replay. */
const FIRST_ASKED_SINGLY = 200;
/** The work sent ahead: enough to keep a driver busy, and little enough to leave some for other processes. */
const MAX_AHEAD_MS = 200;
/** Answers that wait in a driver's buffer should come well within the timeout. */
const MAX_SHARE_OF_TIMEOUT = 0.2;
const MAX_AHEAD = 4096;
const MAX_BYTES_AHEAD = 4 * 2 ** 20;
const MAX_GROWTH = 8;
const MAX_CACHED_FRAME_BYTES = 4096;

/** Whether a request must be the only one in flight. */
export type IsAskedSingly = (request: Request) => boolean;

/** The requests that one process has been sent: it decides how many more to send, and pairs responses with them. */
export class Pipeline {
  /** The timeout of the requests in flight. Requests are sent together only if their timeouts are equal. */
  timeout: number;
  /** The size of all the inputs so far. */
  bytesSent = 0;
  private readonly sent: Request[] = [];
  private readonly folders = new Map<Request, CaseFolder>();
  private answeredCount = 0;
  private bytesAnswered = 0;
  /** How many requests may be in flight at once. It grows as the driver proves to be fast. */
  private maxInFlight = 1;
  /** The index in `sent` of the last request that was sent while another was in flight. */
  private lastSentAhead = -1;
  /** False while a request that must be asked singly is in flight. */
  private canSendAhead = false;
  private lastProgressAt = 0;

  constructor(
    private readonly launch: Pick<Launch, 'timeout' | 'call'>,
    private readonly workspace: Workspace,
  ) {
    this.timeout = launch.timeout;
  }

  get sentCount(): number {
    return this.sent.length;
  }

  get waiting(): number {
    return this.sent.length - this.answeredCount;
  }

  get progress(): { answered: Request[]; unanswered: Request[]; wasSentAhead: boolean } {
    return {
      answered: this.sent.slice(0, this.answeredCount),
      unanswered: this.sent.slice(this.answeredCount),
      wasSentAhead: this.lastSentAhead >= this.answeredCount,
    };
  }

  /** The pieces of the frames to write next. There are none until half of those in flight have been answered. */
  takeFrames(queue: Queue, isAskedSingly: IsAskedSingly): Buffer[] {
    if (this.waiting > this.maxInFlight / 2) return [];
    if (this.waiting === 0) this.lastProgressAt = performance.now();
    const frames: Buffer[] = [];
    for (let request = queue.peek(); request && this.hasRoom(); request = queue.peek()) {
      const timeout = request.question.timeout ?? this.launch.timeout;
      const canSendAhead = !isAskedSingly(request);
      if (this.waiting > 0) {
        if (!canSendAhead || timeout !== this.timeout) break;
        this.lastSentAhead = this.sent.length;
      }
      this.timeout = timeout;
      this.canSendAhead = canSendAhead;
      queue.take();
      frames.push(...this.send(request));
    }
    return frames;
  }

  /** Delivers the answers, and returns a fault at the first response that is not the awaited one. */
  accept(frames: readonly Frame[], deliver: Deliver): Fault | undefined {
    const now = performance.now();
    const timing = { ms: (now - this.lastProgressAt) / frames.length, estimated: this.waiting > 1 };
    this.lastProgressAt = now;
    for (const frame of frames) {
      if (frame.status === 'late') {
        this.acceptLate(frame, deliver);
        continue;
      }
      const request = this.sent[this.answeredCount];
      if (!request) return garbled('a response came that no request was waiting for');
      if (request.id !== frame.id) return garbled("the response has the wrong id, not its request's");
      this.answeredCount++;
      this.bytesAnswered += request.question.input.length;
      deliver(request, this.toAnswer(request, frame), { timing });
    }
    if (this.answeredCount >= FIRST_ASKED_SINGLY) {
      const aheadMs = Math.min(MAX_AHEAD_MS, this.timeout * MAX_SHARE_OF_TIMEOUT);
      this.maxInFlight = Math.ceil(Math.min(aheadMs / timing.ms, this.maxInFlight * MAX_GROWTH, MAX_AHEAD));
    }
    return undefined;
  }

  /** Removes the folders of the unanswered requests, and returns the stderr with the first one's path hidden. */
  discardFolders(stderr: Buffer): Buffer {
    const [first] = this.folders.values();
    for (const folder of this.folders.values()) folder.discard();
    return hideFolder(stderr, first);
  }

  /** A late frame's id counts this process's requests from 1. Any other id means an error from loading the library. */
  private acceptLate({ id, body }: Frame, deliver: Deliver): void {
    const fault = lateFault(body);
    const request = this.sent[id - 1];
    if (!request) {
      const message = `${fault.message} (in work that began when it was loaded)`;
      throw new ProblemError({ kind: 'no-start', message, ...(fault.stderr && { output: fault.stderr }) });
    }
    deliver(request, fault);
  }

  private hasRoom(): boolean {
    if (this.waiting === 0) return true;
    return (
      this.canSendAhead && this.waiting < this.maxInFlight && this.bytesSent - this.bytesAnswered <= MAX_BYTES_AHEAD
    );
  }

  private send(request: Request): Buffer[] {
    const folder = openCaseFolder(request.question, this.workspace);
    if (folder) this.folders.set(request, folder);
    this.sent.push(request);
    this.bytesSent += request.question.input.length;
    if (this.launch.call) {
      // A function sees no key, so a word before the key can tell its driver whether the value is needed.
      const key = `${request.acceptsAnyValue ? 'accept' : 'answer'} ${request.question.key ?? ''}`;
      const question = { ...request.question, key };
      return encodeRequest({ id: request.id, question }, folder);
    }
    const frame = request.frame ?? encodeRequest(request, folder);
    if (!folder && request.question.input.length <= MAX_CACHED_FRAME_BYTES) request.frame = frame;
    return frame;
  }

  private toAnswer(request: Request, { status, body }: Frame): Answer {
    const folder = this.folders.get(request);
    this.folders.delete(request);
    folder?.discard();
    const { call } = this.launch;
    const answer = answerOf(status, hideFolder(body, folder), call ? 'the library' : 'the library or its driver');
    return call?.arguments ? withRoundingRemark(answer, request.question.input, call) : answer;
  }
}
