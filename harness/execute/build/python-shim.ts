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
 * The interpreter behind a version manager's shim, which would add a fifth of a second to every start. It is asked
 * once for each `selection`. A virtual environment's Python is no shim, and must be started by its own path.
 */
export async function bypassShim(
  program: string,
  selection: ExecContext,
  cacheFolder: string,
  workspace: Workspace,
): Promise<string> {
  if (basename(dirname(program)) !== 'shims' || !/^python[\d.]*$/.test(basename(program))) return program;
  const settings = [...fileStates(toolSettingsFiles(selection))].flat();
  const memo = join(cacheFolder, 'interpreters', digest([program, environmentDigest(selection.env), ...settings]));
  const remembered = existsSync(memo) ? readFileSync(memo, 'utf8') : '';
  if (programExists(remembered)) return remembered;
  const question = [program, '-c', 'import sys; print(sys.executable)'];
  const { failure, output } = await runTool(question, selection, workspace, { separateStderr: true });
  const interpreter = output.toString().trim().split('\n').at(-1) ?? '';
  if (failure || !programExists(interpreter)) {
    const message = `${program} selects no Python that is installed. Install one, or select another.`;
    throw new ProblemError({ kind: 'missing-toolchain', message });
  }
  writeAtomically(memo, interpreter);
  return interpreter;
}
