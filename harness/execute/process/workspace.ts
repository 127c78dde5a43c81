import type { ChildProcess } from 'node:child_process';
import { onExit } from 'signal-exit';
import { killMarked, killTree } from './process-tree.js';
import { TemporaryFolders } from './temporary-folders.js';

type Process = Pick<ChildProcess, 'pid' | 'exitCode'>;

const MARK_VARIABLE = 'TERRACE_CONFORM_RUN';

/** Thrown at work that tries to go on after its run has stopped. */
export class Stopped extends Error {}

/** Owns the processes and temporary folders of one run, so that none outlives it, however it ends. */
export class Workspace {
  stopped = false;
  readonly folders = new TemporaryFolders();
  /** Goes into the environment of every driver, to find its strays by. */
  readonly mark = { [MARK_VARIABLE]: `${process.pid}-${process.hrtime.bigint()}` };
  private readonly processes = new Set<Process>();
  private readonly cancelExitHook = onExit(() => this.dispose());

  assertRunning(): void {
    if (this.stopped) throw new Stopped();
  }

  adopt(process: Process): void {
    this.processes.add(process);
  }

  /** Kills what a process leaves behind, and forgets it. */
  release(process: Process): void {
    if (this.processes.delete(process)) killTree(process);
  }

  /** Kills every process, and refuses new ones. */
  stop(): void {
    this.stopped = true;
    for (const process of this.processes) this.release(process);
  }

  dispose(): void {
    this.stop();
    killMarked(MARK_VARIABLE, this.mark[MARK_VARIABLE]);
    this.folders.removeAll();
    this.cancelExitHook();
  }
}
