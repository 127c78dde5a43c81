import type { ChildProcess } from 'node:child_process';
import { onExit } from 'signal-exit';
import { NamedPipes } from './named-pipes.js';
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
  readonly pipes = new NamedPipes(this.folders);
  /** Goes into the environment of every driver, so that descendants which left its group can be found. */
  readonly mark = { [MARK_VARIABLE]: `${process.pid}-${process.hrtime.bigint()}` };
  private readonly processes = new Set<Process>();
  private readonly stopHooks: (() => void)[] = [];
  private readonly cancelExitHook = onExit(() => this.dispose());

  assertRunning(): void {
    if (this.stopped) throw new Stopped();
  }

  track(process: Process): void {
    this.processes.add(process);
  }

  /** Kills a tracked process and its group. It is also called after an exit, for the children that are left. */
  kill(process: Process): void {
    if (this.processes.delete(process)) killTree(process);
  }

  /** For a process whose whole group is known to have ended. */
  untrack(process: Process): void {
    this.processes.delete(process);
  }

  onStop(hook: () => void): void {
    this.stopHooks.push(hook);
  }

  /** Kills every process, and refuses new ones. */
  stop(): void {
    this.stopped = true;
    for (const process of this.processes) this.kill(process);
    for (const hook of this.stopHooks.splice(0)) hook();
  }

  dispose(): void {
    this.stop();
    killMarked(MARK_VARIABLE, this.mark[MARK_VARIABLE]);
    this.folders.removeAll();
    this.cancelExitHook();
  }
}
