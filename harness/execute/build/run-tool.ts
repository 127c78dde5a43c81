import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { shellQuote } from '../../support/shell-quote.js';
import type { Place } from '../process/find-program.js';
import { killTree, OWN_GROUP } from '../process/process-tree.js';
import { describeEnding } from '../process/program.js';
import type { Workspace } from '../process/workspace.js';

export interface ToolRun {
  /** How it failed, if it did. */
  failure: string | undefined;
  /** Stdout and stderr together; the middle of a long one is left out. */
  output: Buffer;
}

const TOOL_TIMEOUT_MS = 30 * 60_000;
const KEPT_END_BYTES = 2 ** 15;

/** Runs a compiler, or another tool that prepares an implementation. */
export async function runTool(command: readonly string[], { cwd, env }: Place, workspace: Workspace): Promise<ToolRun> {
  // Importing execa takes longer than a whole warm run, which never comes here.
  const { execa } = await import('execa');
  const [program = '', ...args] = command;
  workspace.assertRunning();
  const folder = workspace.folders.make([]);
  // A file, not a pipe: a build daemon that outlives its build would hold a pipe open.
  const log = openSync(join(folder, 'output'), 'a+');
  try {
    // execa's types list only descriptors up to 9, though it takes any.
    const stdio = ['ignore', log as 3, log as 3] as const;
    const running = execa(program, args, { cwd, env, extendEnv: false, stdio, reject: false, ...OWN_GROUP });
    workspace.adopt(running);
    const timer = setTimeout(() => killTree(running), TOOL_TIMEOUT_MS);
    const { failed, exitCode, signal, code } = await running;
    clearTimeout(timer);
    workspace.release(running);
    workspace.assertRunning();
    const how = signal || exitCode ? describeEnding({ exitCode, signal }) : `could not start (${code})`;
    return { failure: failed ? `${shellQuote(command)} ${how}` : undefined, output: readEnds(log) };
  } finally {
    closeSync(log);
    workspace.folders.discard(folder);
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
