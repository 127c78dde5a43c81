import { spawnSync } from 'node:child_process';
import { constants, openSync, unlinkSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import type { TemporaryFolders } from './temporary-folders.js';

/** The chunk is valid only during the call, so whatever is kept of it must be copied. */
export type OnOutput = (chunk: Buffer) => void;

export interface Pipe {
  reader: Socket;
  /** The descriptor for the program. The caller closes it once the program has started. */
  writer: number;
}

const PIPES_MADE_AT_ONCE = 32;
/** Every pipe is read into this. A new buffer for each read would keep the garbage collector busy. */
const READ_BUFFER = Buffer.allocUnsafe(2 ** 16);

/**
 * Real pipes for a program's output. Node's own are sockets, which Linux does not let a program open as /dev/stdout or
 * /dev/stderr. A file would not do: `> /dev/stdout` empties it, and a flood fills the disk.
 */
export class NamedPipes {
  private isPossible = process.platform === 'linux';
  private unused: string[] = [];

  constructor(private readonly folders: TemporaryFolders) {}

  /** Undefined if named pipes are not available, so that Node's own must be used. */
  open(onOutput: OnOutput): Pipe | undefined {
    try {
      if (this.isPossible && this.unused.length === 0) this.unused = this.make();
      const path = this.unused.pop();
      if (path === undefined) return undefined;
      const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      const writer = openSync(path, constants.O_WRONLY);
      unlinkSync(path);
      const callback = (length: number): boolean => {
        onOutput(READ_BUFFER.subarray(0, length));
        return true;
      };
      const options = { fd, readable: true, writable: false, onread: { buffer: READ_BUFFER, callback } };
      return { reader: new Socket(options), writer };
    } catch {
      // There is no mkfifo, or the temporary folder cannot hold pipes.
      this.isPossible = false;
      this.unused = [];
      return undefined;
    }
  }

  private make(): string[] {
    const folder = this.folders.make([]);
    const paths = Array.from({ length: PIPES_MADE_AT_ONCE }, (_, index) => join(folder, String(index)));
    // Without a PATH, it is looked for in the system's own folders.
    spawnSync('mkfifo', paths, { env: {}, stdio: 'ignore' });
    return paths;
  }
}
