import type { ChildProcess, StdioOptions } from 'node:child_process';
// Node's own spawn everywhere but on Windows, where it also starts .cmd files and scripts.
import spawn from 'cross-spawn';
import { NO_BYTES } from '../../support/bytes.js';
import { errorCode, reasonOf } from '../../support/errors.js';
import type { Fault } from '../answer.js';
import type { Launch } from '../driver.js';
import { Deadline } from './deadline.js';
import { OWN_GROUP } from './process-tree.js';
import type { Workspace } from './workspace.js';

export type Ending = Pick<Fault, 'exitCode' | 'signal'> & { startError?: unknown };

/** How long a descendant that escaped the group may hold the pipes of a process that has ended. */
const PIPE_GRACE_MS = 100;
const STDERR_KEPT_BYTES = 2 ** 20;

/** One run of a driver. When it ends, so does all that it started. */
export class Program {
  /** Settles once the process has ended and its output has been read. */
  readonly ended: Promise<Ending>;
  exited = false;
  private child: ChildProcess | undefined;
  private readonly stderrChunks: Buffer[] = [];
  private stderrBytes = 0;

  constructor(
    { command, cwd, env }: Launch,
    { args, stdin }: { args: readonly string[]; stdin: 'pipe' | 'ignore' | number },
    private readonly workspace: Workspace,
    onOutput: (chunk: Buffer) => void,
  ) {
    workspace.assertRunning();
    const [program = '', ...fixedArgs] = command;
    this.ended = new Promise<Ending>((resolve, reject) => {
      const stdio: StdioOptions = [stdin, 'pipe', 'pipe'];
      const child = spawn(program, [...fixedArgs, ...args], { cwd, env, stdio, ...OWN_GROUP });
      const finish = (): void => {
        grace.clear();
        for (const stream of child.stdio) stream?.destroy();
        resolve(child.signalCode ? { signal: child.signalCode } : { exitCode: child.exitCode ?? 0 });
      };
      const grace = new Deadline(finish);
      child.on('error', reject);
      if (child.pid === undefined) return;
      this.child = child;
      workspace.adopt(child);
      // A driver may die before it has read its requests.
      child.stdin?.on('error', () => {});
      child.stdout?.on('data', onOutput);
      child.stderr?.on('data', (chunk: Buffer) => this.keepStderr(chunk));
      child.on('close', finish);
      child.on('exit', () => {
        this.exited = true;
        workspace.release(child);
        grace.set(PIPE_GRACE_MS);
      });
    }).catch((startError: unknown) => ({ startError }));
  }

  /** The last mebibyte or so. */
  get stderr(): Buffer {
    return this.stderrBytes === 0 ? NO_BYTES : Buffer.concat(this.stderrChunks);
  }

  write(bytes: Buffer): void {
    this.child?.stdin?.write(bytes);
  }

  endInput(): void {
    this.child?.stdin?.end();
  }

  kill(): void {
    if (this.child) this.workspace.release(this.child);
  }

  private keepStderr(chunk: Buffer): void {
    this.stderrChunks.push(chunk);
    this.stderrBytes += chunk.length;
    while (this.stderrBytes - (this.stderrChunks[0]?.length ?? 0) > STDERR_KEPT_BYTES) {
      this.stderrBytes -= this.stderrChunks.shift()?.length ?? 0;
    }
  }
}

export function describeEnding({ exitCode, signal }: Ending): string {
  return signal ? `was killed by ${signal}` : `exited with status ${exitCode}`;
}

export function describeStartError({ command }: Launch, error: unknown): string {
  const reasons: Record<string, string> = {
    ENOENT: 'it does not exist (or its #! line names a program that does not)',
    EACCES: 'it is not executable',
    E2BIG: 'its arguments are too long',
  };
  return `cannot start ${command[0]}: ${reasons[errorCode(error) ?? ''] ?? reasonOf(error)}`;
}
