import type { Host } from '../../execute/process/host.js';
import { findProgram } from '../../support/find-program.js';
import { printableLines } from '../../support/printable.js';
import { runSync } from '../../support/subprocess.js';
import { NoLibraryError } from './library.js';

const TIMEOUT_MS = 5 * 60_000;

/** What a build tool prints about the project in `cwd`. */
export function askTool(command: [string, ...string[]], cwd: string, { env }: Host): string {
  const [tool] = command;
  if (!findProgram(tool, { cwd, env })) throw new NoLibraryError(`${tool} was not found.`);
  const { exitCode, stdout, stderr } = runSync(command, { cwd, env, timeoutMs: TIMEOUT_MS });
  if (exitCode !== 0) throw new NoLibraryError(`${tool} cannot read it.\n${printableLines((stdout + stderr).trim())}`);
  return stdout;
}
