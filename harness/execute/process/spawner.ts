import { type StdioOptions, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { NO_BYTES } from '../../support/bytes.js';
import { packagePath } from '../../support/package-path.js';
import { Deadline } from './deadline.js';
import { killTree, OWN_GROUP } from './process-tree.js';

/**
 * What a spawner says: `ready` once, and for each program `started` with its process id, `stdout` and `stderr` with
 * output, `exited` with its status (or minus its signal) or else `failed` with an errno, and `done`. `closed` stands
 * for the spawner's own end.
 */
export type MessageKind = 'ready' | 'started' | 'stdout' | 'stderr' | 'failed' | 'exited' | 'done' | 'closed';

const SCRIPT = 'harness/execute/process/spawner.py';
const KIND_BYTES = 8;
const LENGTH_BYTES = 4;
const HEADER_BYTES = KIND_BYTES + LENGTH_BYTES;
const MAX_CLOSING_MS = 1000;

/**
 * A resident process that starts programs with posix_spawn. On Linux, Node forks its whole heap for each start, which
 * takes longer than most programs do. A spawner is sent the folder and environment once, then a command and an input
 * for each program.
 */
export class Spawner {
  isClosed = false;
  onMessage: (kind: MessageKind, body: Buffer) => void = () => {};
  private readonly channel: Socket | undefined;
  private readonly closing: Deadline;
  private unread = NO_BYTES;

  constructor(python: string) {
    // Not the program's environment, in which PYTHONHOME or LD_PRELOAD would act on the spawner.
    const stdio: StdioOptions = ['ignore', 'ignore', 'ignore', 'pipe'];
    const child = spawn(python, ['-I', '-S', packagePath(SCRIPT)], { env: {}, stdio, ...OWN_GROUP });
    this.closing = new Deadline(() => killTree(child));
    this.channel = child.stdio?.[3] as Socket | undefined;
    this.channel?.on('data', (chunk: Buffer) => this.read(chunk));
    // Either error is followed by `close`.
    this.channel?.on('error', () => {});
    child.on('error', () => {});
    child.on('close', () => {
      this.isClosed = true;
      this.closing.clear();
      this.onMessage('closed', NO_BYTES);
    });
  }

  /** Sends each part after its length. The words of a list are separated by NUL. */
  send(...parts: (readonly string[] | Buffer)[]): void {
    const framed = parts.flatMap((part) => {
      const body = Buffer.isBuffer(part) ? part : Buffer.from(part.join('\0'));
      const length = Buffer.allocUnsafe(LENGTH_BYTES);
      length.writeUInt32BE(body.length);
      return [length, body];
    });
    this.channel?.write(Buffer.concat(framed));
  }

  /** The spawner then kills its program and ends, as it does when the harness dies. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.channel?.destroy();
    this.closing.set(MAX_CLOSING_MS);
  }

  private read(chunk: Buffer): void {
    this.unread = this.unread.length > 0 ? Buffer.concat([this.unread, chunk]) : chunk;
    while (this.unread.length >= HEADER_BYTES) {
      const message = this.unread;
      const end = HEADER_BYTES + message.readUInt32BE(KIND_BYTES);
      if (message.length < end) return;
      this.unread = message.subarray(end);
      const kind = message.toString('latin1', 0, KIND_BYTES).trimEnd() as MessageKind;
      this.onMessage(kind, message.subarray(HEADER_BYTES, end));
    }
  }
}
