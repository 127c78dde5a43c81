import type { Implementation } from '../../config/implementation.js';
import type { ExecContext } from '../../support/find-program.js';
import { packagePath } from '../../support/package-path.js';
import { type Host, programEnv } from '../process/host.js';
import { isScriptVariable } from '../script-variables.js';
import { withoutVitest } from './environment.js';
import { toolCacheOf } from './tool-cache.js';

/** Where an implementation's commands run, and in what environment. */
export function execContextOf(implementation: Implementation, host: Host, buildFolder?: string): ExecContext {
  const { cwd, env } = implementation;
  const own = Object.entries(env).map(([name, value]) => [
    name,
    ...fillCommand([value], implementation, host, buildFolder),
  ]);
  return { cwd, env: programEnv(host, Object.fromEntries(own)) };
}

/** The same for its build. Vitest's variables are removed, so that vitest and the command share one cached build. */
export function buildContextOf(implementation: Implementation, host: Host, buildFolder?: string): ExecContext {
  return execContextOf(implementation, { ...host, env: withoutVitest(host.env) }, buildFolder);
}

/** Fills in our variables. Any other `${...}` stays as it is, and so does `${build}` until there is a folder for it. */
export function fillCommand(
  words: readonly string[],
  implementation: Implementation,
  host: Host,
  buildFolder = '${build}',
): string[] {
  const fill = (written: string, name: string, index: number): string => {
    if (name === 'build') return buildFolder;
    if (name === 'exe') return process.platform === 'win32' ? '.exe' : '';
    if (name === 'harness') return packagePath();
    // A script that was written before we had ${cache} may read a variable of its own by that name.
    const command = { command: words, env: { ...host.env, ...implementation.env } };
    return isScriptVariable(name, command, index) ? written : toolCacheOf(implementation, host);
  };
  return words.map((word, index) =>
    word.replace(/\$\{(build|cache|exe|harness)\}/g, (written, name) => fill(written, name, index)),
  );
}
