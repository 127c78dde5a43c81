import type { ChildProcess } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onExit } from 'signal-exit';
import type { CaseFile } from '../suite/case.js';
import { ConformError, reasonOf } from '../support/errors.js';
import { removeFolder } from '../support/files.js';
import { killMarked, killTree } from './process-tree.js';

type Process = Pick<ChildProcess, 'pid' | 'exitCode'>;

const MARK_VARIABLE = 'TERRACE_CONFORM_RUN';

/** Thrown at work that tries to go on after its run has stopped. */
export class Stopped extends Error {}

/** Owns the processes and temporary folders of one run, so that none outlives it, however it ends. */
export class Workspace {
  stopped = false;
  // Digits only: an implementation may match globs against a case's whole path, so random letters could sway it.
  private readonly token = String(randomInt(10 ** 13, 10 ** 14));
  /** Goes into the environment of every driver, to find its strays by. */
  readonly mark = { [MARK_VARIABLE]: this.token };
  private readonly processes = new Set<Process>();
  private readonly cancelExitHook = onExit(() => this.dispose());
  private root: string | undefined;
  private folders = 0;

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

  makeCaseFolder(files: readonly CaseFile[]): string {
    this.assertRunning();
    try {
      this.root ??= this.makeRoot();
      const folder = join(this.root, `case-${++this.folders}`);
      mkdirSync(folder);
      for (const { path, content } of files) {
        if (path.includes('/')) mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), content);
      }
      return folder;
    } catch (error) {
      const cause = `cannot write a case's files (${files.map(({ path }) => path).join(', ')}): ${reasonOf(error)}`;
      throw new ConformError({ cause, fix: `Check those names, and that ${tmpdir()} is writable and has room.` });
    }
  }

  /** Kills every process, and refuses new ones. */
  stop(): void {
    this.stopped = true;
    for (const process of this.processes) this.release(process);
  }

  dispose(): void {
    this.stop();
    killMarked(MARK_VARIABLE, this.token);
    if (this.root) removeFolder(this.root);
    this.cancelExitHook();
  }

  private makeRoot(): string {
    // The real path, because that is what programs print: on macOS the temporary folder is behind a link.
    const root = join(realpathSync.native(tmpdir()), `terrace-conform-${this.token}`);
    mkdirSync(root, { mode: 0o700 });
    return root;
  }
}
