import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, reasonOf } from '../../support/errors.js';
import type { ExecContext } from '../../support/find-program.js';
import { shellQuote } from '../../support/shell-quote.js';
import { type SubprocessOptions, startInGroup } from '../../support/subprocess.js';
import { Deadline } from '../process/deadline.js';
import { describeEnding } from '../process/program.js';
import type { Workspace } from '../process/workspace.js';

export interface ToolRun {
  /** How it failed, if it did. */
  failure: string | undefined;
  /** Stdout, with stderr unless `separateStderr` is set. The middle of a long one is left out. */
  output: Buffer;
  stderr: Buffer;
}

export interface ToolOptions {
  timeout?: number;
  separateStderr?: boolean;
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
  { timeout = MAX_BUILD_MS, separateStderr = false }: ToolOptions = {},
): Promise<ToolRun> {
  workspace.assertRunning();
  const folder = workspace.folders.make([]);
  // Files, not pipes: a build daemon that outlives its build would hold a pipe open.
  const output = openSync(join(folder, 'output'), LOG_MODE);
  const stderr = openSync(join(folder, 'stderr'), LOG_MODE);
  try {
    const options: SubprocessOptions = { ...context, outputs: [output, separateStderr ? stderr : output] };
    const reason = await runToEnd(command, options, timeout, workspace);
    workspace.assertRunning();
    return {
      failure: reason && `${shellQuote(command)} ${reason}`,
      output: readEnds(output),
      stderr: readEnds(stderr),
    };
  } finally {
    closeSync(output);
    closeSync(stderr);
    workspace.folders.discard(folder);
  }
}

/** Says how the tool failed, if it did. */
async function runToEnd(
  command: readonly string[],
  options: SubprocessOptions,
  timeout: number,
  workspace: Workspace,
): Promise<string | undefined> {
  const { child, result } = startInGroup(command, options);
  const killGroup = (): void => {
    if (child) workspace.kill(child);
  };
  if (child) workspace.track(child);
  // Not execa's timeout, which kills only the group's leader, and also counts the time spent under Ctrl-Z.
  let timedOut = false;
  const deadline = new Deadline(() => {
    timedOut = true;
    killGroup();
  }).set(timeout);
  const { error, exitCode, signal } = await result;
  deadline.clear();
  killGroup();

  if (error) return `could not start (${errorCode(error) ?? reasonOf(error)})`;
  if (timedOut) return `did not end within ${timeout / 1000} s`;
  return exitCode === 0 ? undefined : describeEnding({ exitCode, signal });
}

/** The start and the end of a log, without the middle of a long one. */
function readEnds(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  const headBytes = Math.min(size, KEPT_END_BYTES);
  const tailBytes = Math.min(size - headBytes, KEPT_END_BYTES);
  const ends = Buffer.alloc(headBytes + tailBytes);
  readSync(descriptor, ends, 0, headBytes, 0);
  if (tailBytes > 0) readSync(descriptor, ends, headBytes, tailBytes, size - tailBytes);
  return ends;
}
