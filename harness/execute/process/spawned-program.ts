import { constants } from 'node:os';
import { getSystemErrorName } from 'node:util';
import { Deadline } from './deadline.js';
import { OutputTail } from './output-excerpt.js';
import type { Ending, RunningProgram } from './program.js';
import type { MessageKind, Spawner } from './spawner.js';
import type { Workspace } from './workspace.js';

/** How long a spawner may take to report the end of a program that we killed. */
const MAX_REPORT_MS = 2000;

/** One run of a program that a spawner starts. It behaves as a `Program` does. */
export class SpawnedProgram implements RunningProgram {
  readonly ended: Promise<Ending>;
  exited = false;
  private group: { pid: number; exitCode: null } | undefined;
  private ending: Ending | undefined;
  private isKilled = false;
  private readonly stderrTail = new OutputTail();
  private readonly patience: Deadline;

  constructor(
    spawner: Spawner,
    { command, input }: { command: readonly string[]; input: Buffer },
    private readonly workspace: Workspace,
    private readonly onOutput: (chunk: Buffer) => void,
  ) {
    this.patience = new Deadline(() => spawner.close());
    this.ended = new Promise((resolve) => {
      spawner.onMessage = (kind, body) => {
        if (kind !== 'done' && kind !== 'closed') return this.receive(kind, body);
        spawner.onMessage = () => {};
        this.patience.clear();
        if (this.group) workspace.release(this.group);
        resolve(kind === 'done' && this.ending ? this.ending : { isLost: true });
      };
    });
    spawner.send(command, input);
  }

  get stderr(): Buffer {
    return this.stderrTail.bytes;
  }

  kill(): void {
    if (!this.isKilled) this.patience.set(MAX_REPORT_MS);
    this.isKilled = true;
    if (this.group) this.workspace.release(this.group);
  }

  private receive(kind: MessageKind, body: Buffer): void {
    if (kind === 'stdout') this.onOutput(body);
    else if (kind === 'stderr') this.stderrTail.add(body);
    else if (kind === 'failed') this.ending = { startError: systemError(Number(body.toString())) };
    else if (kind === 'started') {
      this.group = { pid: Number(body.toString()), exitCode: null };
      this.workspace.adopt(this.group);
      if (this.isKilled) this.kill();
    } else if (kind === 'exited') {
      this.exited = true;
      this.ending ??= endingOf(Number(body.toString()));
      // The spawner has killed the group.
      if (this.group) this.workspace.forget(this.group);
    }
  }
}

function endingOf(status: number): Ending {
  if (status >= 0) return { exitCode: status };
  const name = Object.entries(constants.signals).find(([, number]) => number === -status)?.[0];
  return { signal: name ?? `signal ${-status}` };
}

function systemError(errno: number): Error {
  const code = getSystemErrorName(-errno);
  return Object.assign(new Error(`spawn ${code}`), { code });
}
