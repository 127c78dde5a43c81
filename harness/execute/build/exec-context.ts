import type { Implementation } from '../../config/implementation.js';
import type { ExecContext } from '../../support/find-program.js';
import { packagePath } from '../../support/package-path.js';
import { type Host, programEnv } from '../process/host.js';
import { withoutVitest } from './environment.js';
import { fillToolCache } from './tool-cache.js';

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

export function fillCommand(
  words: readonly string[],
  implementation: Implementation,
  host: Host,
  buildFolder?: string,
): string[] {
  return fillToolCache(words, implementation, host).map((word) => fillVariables(word, buildFolder));
}

/** Any other `${...}` stays as it is, and so does `${build}` until there is a folder for it. */
export function fillVariables(word: string, buildFolder = '${build}'): string {
  return word.replace(/\$\{(build|exe|harness)\}/g, (_, name) => {
    if (name === 'exe') return process.platform === 'win32' ? '.exe' : '';
    return name === 'build' ? buildFolder : packagePath();
  });
}
