import { spawnSync } from 'node:child_process';
import { constants, openSync, unlinkSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import type { TemporaryFolders } from './temporary-folders.js';

export interface Pipe {
  reader: Socket;
  /** The descriptor for the program. The caller closes it once the program has started. */
  writer: number;
}

const PIPES_MADE_AT_ONCE = 32;

/**
 * Real pipes for a program's output. Node's own are sockets, which Linux does not let a program open as /dev/stdout or
 * /dev/stderr. A file would not do: `> /dev/stdout` empties it, and a flood fills the disk.
 */
export class NamedPipes {
  private isPossible = process.platform === 'linux';
  private unused: string[] = [];

  constructor(private readonly folders: TemporaryFolders) {}

  /** Undefined if named pipes are not available, so that Node's own must be used. */
  open(): Pipe | undefined {
    try {
      if (this.isPossible && this.unused.length === 0) this.unused = this.make();
      const path = this.unused.pop();
      if (path === undefined) return undefined;
      const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      const writer = openSync(path, constants.O_WRONLY);
      unlinkSync(path);
      return { reader: new Socket({ fd, readable: true, writable: false }), writer };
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
