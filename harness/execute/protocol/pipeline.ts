import { LINE_FEED } from '../../support/bytes.js';
import { printable } from '../../support/printable.js';
import type { Answer, Deliver, Fault, Request } from '../answer.js';
import { stderrField } from '../process/output-excerpt.js';
import type { Workspace } from '../process/workspace.js';
import type { Queue } from '../queue.js';
import { type CaseFolder, hideFolder, openCaseFolder } from './case-folder.js';
import { encodeRequest, type Frame, garbled } from './frames.js';

/** So many round trips cost little, and a breakdown in a small suite, or soon after another, needs no search. */
const FIRST_ASKED_SINGLY = 200;
/** The work sent ahead: enough to keep a driver busy, and little enough to leave some for other processes. */
const MAX_AHEAD_MS = 200;
/** Answers that wait in a driver's buffer should come well within the timeout. */
const MAX_SHARE_OF_TIMEOUT = 0.2;
const MAX_AHEAD = 4096;
const MAX_BYTES_AHEAD = 4 * 2 ** 20;
const MAX_GROWTH = 8;
const MAX_KEPT_FRAME_BYTES = 4096;
const MAX_MESSAGE_BYTES = 500;

/** Whether nothing else may be under way while a request is. */
export type IsAskedSingly = (request: Request) => boolean;

/** The requests that one process has been sent: it decides how many more to send, and pairs responses with them. */
export class Pipeline {
  /** The timeout of the requests under way. Only equal ones travel together, so each is held to its own. */
  timeout: number;
  /** The size of all the inputs so far. */
  bytesSent = 0;
  private readonly sent: Request[] = [];
  private readonly folders = new Map<Request, CaseFolder>();
  private answeredCount = 0;
  private bytesAnswered = 0;
  private ahead = 1;
  private lastSentAhead = -1;
  private acceptsCompany = false;
  private lastProgress = 0;

  constructor(
    private readonly defaultTimeout: number,
    private readonly workspace: Workspace,
  ) {
    this.timeout = defaultTimeout;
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

  /** The frames to write next; none unless it is time for more. */
  takeFrames(queue: Queue, isAskedSingly: IsAskedSingly): Buffer[] {
    if (this.waiting > this.ahead / 2) return [];
    if (this.waiting === 0) this.lastProgress = performance.now();
    const frames: Buffer[] = [];
    for (let request = queue.peek(); request && this.hasRoom(); request = queue.peek()) {
      const timeout = request.question.timeout ?? this.defaultTimeout;
      const acceptsCompany = !isAskedSingly(request);
      if (this.waiting > 0) {
        if (!acceptsCompany || timeout !== this.timeout) break;
        this.lastSentAhead = this.sent.length;
      }
      this.timeout = timeout;
      this.acceptsCompany = acceptsCompany;
      queue.take();
      frames.push(this.send(request));
    }
    return frames;
  }

  /** Delivers the answers, and returns a fault at the first response that is not the awaited one. */
  accept(frames: readonly Frame[], deliver: Deliver): Fault | undefined {
    const now = performance.now();
    const timing = { ms: (now - this.lastProgress) / frames.length, estimated: this.waiting > 1 };
    this.lastProgress = now;
    for (const frame of frames) {
      const request = this.sent[this.answeredCount];
      if (!request) return garbled('a response came that no request was waiting for');
      if (request.id !== frame.id) return garbled("the response has the wrong id, not its request's");
      this.answeredCount++;
      this.bytesAnswered += request.question.input.length;
      deliver(request, this.toAnswer(request, frame), { timing });
    }
    if (this.answeredCount >= FIRST_ASKED_SINGLY) {
      const aheadMs = Math.min(MAX_AHEAD_MS, this.timeout * MAX_SHARE_OF_TIMEOUT);
      this.ahead = Math.ceil(Math.min(aheadMs / timing.ms, this.ahead * MAX_GROWTH, MAX_AHEAD));
    }
    return undefined;
  }

  /** Removes the folders of the unanswered requests. The stderr comes back without the path of the first. */
  discardFolders(stderr: Buffer): Buffer {
    const [first] = this.folders.values();
    for (const folder of this.folders.values()) folder.discard();
    return hideFolder(stderr, first);
  }

  private hasRoom(): boolean {
    if (this.waiting === 0) return true;
    return this.acceptsCompany && this.waiting < this.ahead && this.bytesSent - this.bytesAnswered <= MAX_BYTES_AHEAD;
  }

  private send(request: Request): Buffer {
    const folder = openCaseFolder(request.question, this.workspace);
    if (folder) this.folders.set(request, folder);
    this.sent.push(request);
    this.bytesSent += request.question.input.length;
    const frame = request.frame ?? encodeRequest(request, folder);
    if (!folder && frame.length <= MAX_KEPT_FRAME_BYTES) request.frame = frame;
    return frame;
  }

  private toAnswer(request: Request, { status, body }: Frame): Answer {
    const folder = this.folders.get(request);
    this.folders.delete(request);
    folder?.discard();
    const bytes = hideFolder(body, folder);
    return status === 'error' ? reportedError(bytes) : { kind: status, bytes };
  }
}

/** The first line sums it up. More, such as a traceback, is shown as a crash's stderr is. */
function reportedError(body: Buffer): Fault {
  const lineEnd = body.includes(LINE_FEED) ? body.indexOf(LINE_FEED) : body.length;
  const summary = body.toString('utf8', 0, Math.min(lineEnd, MAX_MESSAGE_BYTES)).trimEnd();
  const message = `the driver could not try: ${printable(summary)}${lineEnd > MAX_MESSAGE_BYTES ? '...' : ''}`;
  return { kind: 'error', message, orderly: true, ...stderrField(body.subarray(lineEnd + 1)) };
}
