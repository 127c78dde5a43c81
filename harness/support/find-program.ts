import { lstatSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { statOf } from './paths.js';

const IS_WINDOWS = process.platform === 'win32';

/** Other names that the same tool goes by. */
const ALIASES = new Map([
  ['cc', ['gcc', 'clang']],
  ['python3', IS_WINDOWS ? ['python', 'py'] : ['python']],
]);

/** The folder and the environment that a command runs in. */
export interface ExecContext {
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export function isPath(program: string): boolean {
  return program.includes('/') || (IS_WINDOWS && program.includes('\\'));
}

/** The absolute path of a program, or undefined for a name that PATH lacks. A path need not exist yet. */
export function findProgram(program: string, { cwd, env }: ExecContext): string | undefined {
  const extensions = IS_WINDOWS
    ? [...(readVariable(env, 'PATHEXT') ?? '.EXE;.CMD;.BAT').toLowerCase().split(';'), '']
    : [''];
  const withExtensions = (path: string): string[] => extensions.map((extension) => path + extension);
  if (isPath(program)) return withExtensions(resolve(cwd, program)).find(isExecutable) ?? resolve(cwd, program);

  const folders = (readVariable(env, 'PATH') ?? '').split(delimiter).filter(Boolean);
  const candidates = [program, ...(ALIASES.get(program) ?? [])].flatMap((name) =>
    folders.flatMap((folder) => withExtensions(join(resolve(cwd, unquoted(folder)), name))),
  );
  // The Store's aliases come last: those for Python are there even when it is not installed.
  const found = candidates.find((path) => !isStoreAlias(path) && isExecutable(path)) ?? candidates.find(isStoreAlias);
  return found ?? (program === 'node' ? process.execPath : undefined);
}

/** Whether there is anything at a path that `findProgram` gave. */
export function programExists(path: string): boolean {
  return statOf(path) !== undefined || isStoreAlias(path);
}

function isExecutable(path: string): boolean {
  const stats = statOf(path);
  return stats?.isFile() === true && (IS_WINDOWS || (stats.mode & 0o111) !== 0);
}

/** It can be started, but `stat` cannot follow it. */
function isStoreAlias(path: string): boolean {
  try {
    return IS_WINDOWS && /\\WindowsApps\\[^\\]+\.exe$/i.test(path) && !lstatSync(path).isDirectory();
  } catch {
    return false;
  }
}

function unquoted(folder: string): string {
  return IS_WINDOWS ? folder.replaceAll('"', '') : folder;
}

/** Reads a variable from a copy of an environment, where Windows no longer takes Path for PATH. */
export function readVariable(env: NodeJS.ProcessEnv, name: string): string | undefined {
  return env[name] ?? Object.entries(env).find(([other]) => variableKey(other) === variableKey(name))?.[1];
}

/** Windows ignores letter case in the names of variables. */
export function variableKey(name: string): string {
  return IS_WINDOWS ? name.toUpperCase() : name;
}
