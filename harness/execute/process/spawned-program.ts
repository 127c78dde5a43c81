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
  private readonly reportDeadline: Deadline;

  constructor(
    spawner: Spawner,
    { command, input }: { command: readonly string[]; input: Buffer },
    private readonly workspace: Workspace,
    private readonly onOutput: (chunk: Buffer) => void,
  ) {
    this.reportDeadline = new Deadline(() => spawner.close());
    this.ended = new Promise((resolve) => {
      spawner.onMessage = (kind, body) => {
        if (kind !== 'done' && kind !== 'closed') return this.receive(kind, body);
        spawner.onMessage = () => {};
        this.reportDeadline.clear();
        if (this.group) workspace.kill(this.group);
        resolve(kind === 'done' && this.ending ? this.ending : { isLost: true });
      };
    });
    spawner.send(command, input);
  }

  get stderr(): Buffer {
    return this.stderrTail.bytes;
  }

  kill(): void {
    if (!this.isKilled) this.reportDeadline.set(MAX_REPORT_MS);
    this.isKilled = true;
    if (this.group) this.workspace.kill(this.group);
  }

  private receive(kind: MessageKind, body: Buffer): void {
    switch (kind) {
      case 'stdout':
        this.onOutput(body);
        break;
      case 'stderr':
        this.stderrTail.add(body);
        break;
      case 'failed':
        this.ending = { startError: systemError(Number(body.toString())) };
        break;
      case 'started':
        this.group = { pid: Number(body.toString()), exitCode: null };
        this.workspace.track(this.group);
        if (this.isKilled) this.kill();
        break;
      case 'exited':
        this.exited = true;
        this.ending ??= endingOf(Number(body.toString()));
        // The spawner has killed the group.
        if (this.group) this.workspace.untrack(this.group);
        break;
    }
  }
}

/** A negative status is the number of a signal. */
function endingOf(status: number): Ending {
  if (status >= 0) return { exitCode: status };
  const name = Object.entries(constants.signals).find(([, number]) => number === -status)?.[0];
  return { signal: name ?? `signal ${-status}` };
}

function systemError(errno: number): Error {
  const code = getSystemErrorName(-errno);
  return Object.assign(new Error(`spawn ${code}`), { code });
}
