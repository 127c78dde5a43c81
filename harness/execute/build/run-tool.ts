import { once } from 'node:events';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import spawn from 'cross-spawn';
import { errorCode, reasonOf } from '../../support/errors.js';
import type { ExecContext } from '../../support/find-program.js';
import { shellQuote } from '../../support/shell-quote.js';
import { Deadline } from '../process/deadline.js';
import { OWN_GROUP } from '../process/process-tree.js';
import { describeEnding } from '../process/program.js';
import type { Workspace } from '../process/workspace.js';

export interface ToolRun {
  /** How it failed, if it did. */
  failure: string | undefined;
  /** Stdout, with stderr unless that is kept apart. The middle of a long one is left out. */
  output: Buffer;
  stderr: Buffer;
}

export interface ToolOptions {
  timeout?: number;
  stderrApart?: boolean;
}

const MAX_BUILD_MS = 30 * 60_000;
const KEPT_END_BYTES = 2 ** 15;
/** MSYS tools cannot write to a handle that only appends. */
const LOG_MODE = process.platform === 'win32' ? 'w+' : 'a+';

/** Runs a compiler, or another tool that prepares an implementation. */
export async function runTool(
  command: readonly string[],
  context: ExecContext,
  workspace: Workspace,
  { timeout = MAX_BUILD_MS, stderrApart = false }: ToolOptions = {},
): Promise<ToolRun> {
  workspace.assertRunning();
  const folder = workspace.folders.make([]);
  // Files, not pipes: a build daemon that outlives its build would hold a pipe open.
  const output = openSync(join(folder, 'output'), LOG_MODE);
  const stderr = openSync(join(folder, 'stderr'), LOG_MODE);
  try {
    const logs = [output, stderrApart ? stderr : output];
    const how = await runToEnd(command, { ...context, logs, timeout }, workspace);
    workspace.assertRunning();
    return { failure: how && `${shellQuote(command)} ${how}`, output: readEnds(output), stderr: readEnds(stderr) };
  } finally {
    closeSync(output);
    closeSync(stderr);
    workspace.folders.discard(folder);
  }
}

/** Says how the tool failed, if it did. */
async function runToEnd(
  [program = '', ...args]: readonly string[],
  { cwd, env, logs, timeout }: ExecContext & { logs: number[]; timeout: number },
  workspace: Workspace,
): Promise<string | undefined> {
  try {
    const child = spawn(program, args, { cwd, env, stdio: ['ignore', ...logs], ...OWN_GROUP });
    let isLate = false;
    const deadline = new Deadline(() => {
      isLate = true;
      workspace.release(child);
    });
    workspace.adopt(child);
    deadline.set(timeout);
    const [exitCode, signal] = await once(child, 'exit').finally(() => {
      deadline.clear();
      workspace.release(child);
    });
    if (isLate) return `did not end within ${timeout / 1000} s`;
    return exitCode === 0 ? undefined : describeEnding({ exitCode, signal });
  } catch (error) {
    return `could not start (${errorCode(error) ?? reasonOf(error)})`;
  }
}

function readEnds(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  const ends = Buffer.alloc(Math.min(size, 2 * KEPT_END_BYTES));
  const headBytes = Math.min(size, KEPT_END_BYTES);
  readSync(descriptor, ends, 0, headBytes, 0);
  if (size > headBytes) readSync(descriptor, ends, headBytes, ends.length - headBytes, size - ends.length + headBytes);
  return ends;
}
