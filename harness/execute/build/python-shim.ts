import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { digest } from '../../support/digest.js';
import { writeAtomically } from '../../support/files.js';
import { type ExecContext, programExists } from '../../support/find-program.js';
import { ProblemError } from '../answer.js';
import type { Workspace } from '../process/workspace.js';
import { environmentDigest } from './environment.js';
import { fileStates } from './file-states.js';
import { runTool } from './run-tool.js';
import { toolSettingsFiles } from './tool-files.js';

/**
 * The interpreter behind a version manager's shim, which would add a fifth of a second to every start. The result
 * is cached for each environment and set of version files. A virtual environment's Python is not a shim, and must be
 * started by its own path.
 */
export async function bypassShim(
  program: string,
  context: ExecContext,
  cacheFolder: string,
  workspace: Workspace,
): Promise<string> {
  if (basename(dirname(program)) !== 'shims' || !/^python[\d.]*$/.test(basename(program))) return program;
  const settings = [...fileStates(toolSettingsFiles(context))].flat();
  const cacheFile = join(cacheFolder, 'interpreters', digest([program, environmentDigest(context.env), ...settings]));
  const cached = existsSync(cacheFile) ? readFileSync(cacheFile, 'utf8') : '';
  if (programExists(cached)) return cached;
  const command = [program, '-c', 'import sys; print(sys.executable)'];
  const { failure, output } = await runTool(command, context, workspace, { separateStderr: true });
  const interpreter = output.toString().trim().split('\n').at(-1) ?? '';
  if (failure || !programExists(interpreter)) {
    const message = `${program} selects no Python that is installed. Install one, or select another.`;
    throw new ProblemError({ kind: 'missing-toolchain', message });
  }
  writeAtomically(cacheFile, interpreter);
  return interpreter;
}
