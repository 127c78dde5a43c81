import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { closeSync } from 'node:fs';
import type { Readable } from 'node:stream';
import crossSpawn from 'cross-spawn';
import { errorCode, reasonOf } from '../../support/errors.js';
import type { Fault } from '../answer.js';
import type { Launch } from '../launch.js';
import { Deadline } from './deadline.js';
import type { OnOutput } from './named-pipes.js';
import { OutputTail } from './output-excerpt.js';
import { OWN_GROUP } from './process-tree.js';
import type { Workspace } from './workspace.js';

/** How a process ended. */
export type Ending = Pick<Fault, 'exitCode' | 'signal'> & {
  startError?: unknown;
  /** Its spawner died, so how it would have ended is unknown. */
  isLost?: true;
};

/** One run of a program. When it ends, every process that it started is killed. */
export interface RunningProgram {
  /** Settles once the process has ended and its output has been read. */
  readonly ended: Promise<Ending>;
  readonly exited: boolean;
  /** The last mebibyte or so. */
  readonly stderr: Buffer;
  kill(): void;
}

/** How long a descendant that escaped the group may hold the pipes of a process that has ended. */
const PIPE_GRACE_MS = 100;

/** A program that Node starts itself. */
export class Program implements RunningProgram {
  readonly ended: Promise<Ending>;
  exited = false;
  private child: ChildProcess | undefined;
  private readonly stderrTail = new OutputTail();

  constructor(
    { command, cwd, env }: Launch,
    { args, stdin }: { args: readonly string[]; stdin: 'pipe' | number },
    private readonly workspace: Workspace,
    onOutput: OnOutput,
  ) {
    workspace.assertRunning();
    const [program = '', ...fixedArgs] = command;
    const onStderr: OnOutput = (chunk) => this.stderrTail.add(chunk);
    const pipes = [workspace.pipes.open(onOutput), workspace.pipes.open(onStderr)];
    this.ended = new Promise<Ending>((resolve, reject) => {
      const outputs = pipes.map((pipe) => pipe?.writer ?? 'pipe');
      const child = spawnFor(program)(program, [...fixedArgs, ...args], {
        cwd,
        env,
        stdio: [stdin, ...outputs],
        ...OWN_GROUP,
      });
      child.on('error', reject);
      if (child.pid === undefined) return;
      this.child = child;
      workspace.track(child);
      // A driver may die before it has read its requests.
      child.stdin?.on('error', () => {});
      const stdout = (pipes[0]?.reader ?? child.stdout?.on('data', onOutput)) as Readable;
      const stderr = (pipes[1]?.reader ?? child.stderr?.on('data', onStderr)) as Readable;
      void this.awaitEnd(child, [stdout, stderr]).then(resolve);
    }).catch((startError: unknown) => {
      for (const pipe of pipes) pipe?.reader.destroy();
      return { startError };
    });
    for (const pipe of pipes) if (pipe) closeSync(pipe.writer);
  }

  get stderr(): Buffer {
    return this.stderrTail.bytes;
  }

  addToStderr(bytes: Buffer): void {
    this.stderrTail.add(bytes);
  }

  write(...pieces: Buffer[]): void {
    const stdin = this.child?.stdin;
    stdin?.cork();
    for (const piece of pieces) stdin?.write(piece);
    stdin?.uncork();
  }

  endInput(): void {
    this.child?.stdin?.end();
  }

  kill(): void {
    if (this.child) this.workspace.kill(this.child);
  }

  private async awaitEnd(child: ChildProcess, outputs: readonly Readable[]): Promise<Ending> {
    const closed = Promise.all(outputs.map((output) => new Promise((resolve) => output.on('close', resolve))));
    await new Promise((resolve) => child.on('exit', resolve));
    this.exited = true;
    this.workspace.kill(child);
    const grace = new Deadline(() => {
      for (const output of outputs) output.destroy();
    }).set(PIPE_GRACE_MS);
    await closed;
    grace.clear();
    child.stdin?.destroy();
    return child.signalCode ? { signal: child.signalCode } : { exitCode: child.exitCode ?? 0 };
  }
}

/** On Windows, cross-spawn starts batch files and scripts too. But it reports a Microsoft Store alias as missing. */
function spawnFor(program: string): (program: string, args: string[], options: SpawnOptions) => ChildProcess {
  return process.platform === 'win32' && !/\.exe$/i.test(program) ? crossSpawn : spawn;
}

export function describeEnding({ exitCode, signal }: Ending): string {
  if (signal) return `was killed by ${signal}`;
  // Windows has no signals. It ends a crash with a status that is known by its hexadecimal form.
  const isException = exitCode !== undefined && exitCode >= 0xc000_0000;
  return `exited with status ${isException ? `0x${exitCode.toString(16).toUpperCase()}` : exitCode}`;
}

export function describeStartError({ command }: Launch, error: unknown): string {
  const reasons: Record<string, string> = {
    ENOENT: 'it does not exist (or its #! line names a program that does not)',
    EACCES: 'it is not executable',
    E2BIG: 'its arguments are too long',
    ENAMETOOLONG: 'its command line is too long',
  };
  return `cannot start ${command[0]}: ${reasons[errorCode(error) ?? ''] ?? reasonOf(error)}`;
}
