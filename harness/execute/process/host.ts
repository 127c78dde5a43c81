import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { variableKey } from '../../support/find-program.js';

/** The environment that the engine runs in. Only the command line and the API read the real one, and pass this on. */
export interface Host {
  env: NodeJS.ProcessEnv;
  cacheFolder: string;
  isCi: boolean;
}

export function hostFrom(env: NodeJS.ProcessEnv): Host {
  return { env: { ...env }, cacheFolder: cacheFolderOf(env), isCi: isSwitchedOn(env.CI) };
}

/**
 * The environment of a program: the host's, and then the variables that its config sets. FORCE_COLOR is meant for our
 * report, and would make a program colour its answers.
 */
export function programEnv({ env }: Pick<Host, 'env'>, own: Readonly<Record<string, string>> = {}): NodeJS.ProcessEnv {
  const leftOut = new Set(['FORCE_COLOR', ...Object.keys(own).map(variableKey)]);
  const inherited = Object.entries(env).filter(([name]) => !leftOut.has(variableKey(name)));
  return { ...Object.fromEntries(inherited), ...own };
}

export function cacheFolderOf(env: NodeJS.ProcessEnv): string {
  return resolve(env.TERRACE_CONFORM_CACHE || join(userCacheFolder(env), 'terrace-conform'));
}

export function isSwitchedOn(variable: string | undefined): boolean {
  return !/^(|0|false)$/i.test(variable ?? '');
}

function userCacheFolder(env: NodeJS.ProcessEnv): string {
  if (env.XDG_CACHE_HOME) return env.XDG_CACHE_HOME;
  if (process.platform === 'win32') return env.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}
