import type { Implementation } from '../../config/implementation.js';
import { quote } from '../../support/errors.js';
import { findProgram } from '../../support/find-program.js';
import { printable } from '../../support/printable.js';
import { ProblemError } from '../answer.js';
import type { Launch } from '../launch.js';
import type { Pool } from '../pool.js';
import type { Host } from '../process/host.js';
import { bothEndsOfOutput } from '../process/output-excerpt.js';
import type { Workspace } from '../process/workspace.js';
import { cachedBuild } from './build-cache.js';
import { buildContextOf, execContextOf, fillCommand } from './exec-context.js';
import { functionCommand } from './function-driver.js';
import { bypassShim } from './python-shim.js';
import { runTool, type ToolRun } from './run-tool.js';
import { filesMatching } from './sources.js';
import { statedVersion } from './version.js';

export interface PrepareOptions {
  host: Host;
  workspace: Workspace;
  pool: Pool;
  /** Build again, whatever the cache holds. */
  rebuild?: boolean | undefined;
}

const MAX_VERSION_MS = 10_000;

/** Builds an implementation, unless the cache has it, and resolves its command. May throw a `ProblemError`. */
export async function prepareLaunch(
  implementation: Implementation,
  options: PrepareOptions,
  onBuild?: () => void,
): Promise<Launch> {
  const { host, workspace, rebuild = false } = options;
  const run = (folder: string): Promise<void> => {
    onBuild?.();
    return checkAndBuild(implementation, folder, options);
  };
  const { folder, warning } = await cachedBuild({ implementation, host, rebuild, run }, workspace);

  const context = execContextOf(implementation, host, folder);
  const resolve = (words: readonly string[]): Promise<string[]> =>
    resolveCommand(words, implementation, folder, options);
  const command = await resolve(functionCommand(implementation, context));
  const stated = await statedVersion(implementation, context, async (words) =>
    runTool(await resolve(words), context, workspace, { timeout: MAX_VERSION_MS, separateStderr: true }),
  );
  const warnings = [warning, stated.warning].filter((text) => text !== undefined);
  return { ...implementation, command, env: { ...context.env, ...workspace.mark }, version: stated.version, warnings };
}

async function checkAndBuild(implementation: Implementation, folder: string, options: PrepareOptions): Promise<void> {
  const { requires, build, outputs, cwd } = implementation;
  const { host, workspace, pool } = options;
  const context = buildContextOf(implementation, host, folder);
  const run = async (command: readonly string[]): Promise<ToolRun> => {
    const resolved = await resolveCommand(command, implementation, folder, options);
    return pool.limit(() => runTool(resolved, context, workspace));
  };
  for (const { check, install = 'what it checks for' } of requires) {
    if (!check) continue;
    const { failure } = await run(check);
    if (!failure) continue;
    const message = `something that it needs was not found. Install ${install}.`;
    throw new ProblemError({ kind: 'missing-toolchain', message });
  }
  for (const step of build) {
    const { failure, output } = await run(step);
    if (!failure) continue;
    const message = printable(`the build failed: ${failure}`);
    throw new ProblemError({ kind: 'build-failed', message, output: bothEndsOfOutput(output) });
  }
  // Called only to check that every pattern matches a file.
  filesMatching(fillCommand(outputs, implementation, host, folder), cwd, (pattern) => {
    const message = `the build made no file that matches its outputs ${quote(pattern)}. They are relative to its cwd.`;
    throw new ProblemError({ kind: 'build-failed', message: printable(message) });
  });
}

async function resolveCommand(
  command: readonly string[],
  implementation: Implementation,
  folder: string,
  { host, workspace }: PrepareOptions,
): Promise<string[]> {
  const context = execContextOf(implementation, host, folder);
  const [program = '', ...args] = fillCommand(command, implementation, host, folder);
  return [await bypassShim(findProgram(program, context) ?? program, context, host.cacheFolder, workspace), ...args];
}
