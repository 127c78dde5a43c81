import type { Implementation } from '../../config/config.js';
import { digest } from '../../support/digest.js';
import { packagePath } from '../../support/package-path.js';
import { printable } from '../../support/printable.js';
import { ProblemError } from '../answer.js';
import type { Driver, Launch } from '../driver.js';
import type { Pool } from '../pool.js';
import { findProgram, type Place } from '../process/find-program.js';
import type { Host } from '../process/host.js';
import { bothEndsOfOutput } from '../process/output-excerpt.js';
import type { Workspace } from '../process/workspace.js';
import { OneshotDriver } from '../protocol/oneshot.js';
import { PersistentDriver } from '../protocol/persistent.js';
import { cachedBuild } from './build-cache.js';
import { functionCommand } from './function-driver.js';
import { runTool, type ToolRun } from './run-tool.js';
import { filesNamedBy, sourcesDigest } from './sources.js';
import { bypassShim, findMissingTool, toolchainIdentity, toolsOf } from './toolchain.js';

/** What the implementations of one run share. */
export interface Machine {
  host: Host;
  workspace: Workspace;
  pool: Pool;
}

/** Finds an implementation's toolchain and builds it, unless the cache has it. Throws a `ProblemError` if it cannot. */
export async function prepareDriver(
  implementation: Implementation,
  machine: Machine,
  onBuild?: () => void,
): Promise<Driver> {
  const launch = await prepareLaunch(implementation, machine, onBuild);
  return new (launch.protocol === 'persistent' ? PersistentDriver : OneshotDriver)(launch, machine.workspace);
}

export async function prepareLaunch(
  implementation: Implementation,
  machine: Machine,
  onBuild?: () => void,
): Promise<Launch> {
  const { host, workspace, pool } = machine;
  const { build, sources, requires, cwd } = implementation;
  const missing = findMissingTool(implementation, placeOf(implementation, host));
  if (missing) throw new ProblemError(missing);

  const resolveCommand = async (command: readonly string[], folder: string): Promise<string[]> => {
    const place = placeOf(implementation, host, folder);
    const [program = '', ...args] = command.map((word) => fillVariables(word, folder));
    return [await bypassShim(findProgram(program, place) ?? program, place, host.cacheFolder, workspace), ...args];
  };
  const run = async (command: readonly string[], folder: string): Promise<ToolRun> => {
    const resolved = await resolveCommand(command, folder);
    return pool.limit(() => runTool(resolved, placeOf(implementation, host, folder), workspace));
  };
  const checkAndBuild = async (folder: string): Promise<void> => {
    onBuild?.();
    for (const { check, install = 'what it checks for' } of requires) {
      if (!check || !(await run(check, folder)).failure) continue;
      throw new ProblemError({
        kind: 'missing-toolchain',
        message: `something that it needs was not found. Install ${install}.`,
      });
    }
    for (const step of build) {
      const { failure, output } = await run(step, folder);
      if (!failure) continue;
      const message = printable(`the build failed: ${failure}`);
      throw new ProblemError({ kind: 'build-failed', message, output: bothEndsOfOutput(output) });
    }
  };

  const needsBuild = build.length > 0 || requires.some(({ check }) => check);
  const folder = !needsBuild
    ? ''
    : await cachedBuild(
        {
          implementation,
          fingerprint: () => (sources.length > 0 ? buildFingerprint(implementation, host) : undefined),
          run: checkAndBuild,
          products: (built) =>
            filesNamedBy(
              implementation.command.map((word) => fillVariables(word, built)),
              cwd,
            ),
        },
        host.cacheFolder,
        workspace,
      );
  const command = await resolveCommand(functionCommand(implementation, placeOf(implementation, host, folder)), folder);
  return { ...implementation, command, env: { ...placeOf(implementation, host, folder).env, ...workspace.mark } };
}

export function buildFingerprint(implementation: Implementation, host: Host): string {
  return digest([
    sourcesDigest(implementation),
    toolchainIdentity(toolsOf(implementation), placeOf(implementation, host)),
  ]);
}

export function placeOf({ cwd, env }: Implementation, host: Host, buildFolder = ''): Place {
  const own = Object.entries(env).map(([name, value]) => [name, fillVariables(value, buildFolder)]);
  return { cwd, env: { ...host.env, ...Object.fromEntries(own) } };
}

function fillVariables(word: string, buildFolder: string): string {
  return word.replace(/\$\{(build|exe|harness)\}/g, (_, name) => {
    if (name === 'exe') return process.platform === 'win32' ? '.exe' : '';
    return name === 'build' ? buildFolder : packagePath();
  });
}
