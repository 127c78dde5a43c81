import { delimiter, join, resolve } from 'node:path';
import { statOf } from '../../support/paths.js';

/** Other names that the same tool goes by. */
const ALIASES: Record<string, string[]> = { cc: ['gcc', 'clang'], python3: ['python'] };

export interface Place {
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export function isPath(program: string): boolean {
  return program.includes('/') || (process.platform === 'win32' && program.includes('\\'));
}

/** The absolute path of a program, or undefined for a name that PATH lacks. A path need not exist yet. */
export function findProgram(program: string, { cwd, env }: Place): string | undefined {
  if (isPath(program)) return resolve(cwd, program);
  const folders = (env.PATH ?? env.Path ?? '').split(delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? [...(env.PATHEXT ?? '.EXE;.CMD;.BAT').split(';'), ''] : [''];
  for (const name of [program, ...(Object.hasOwn(ALIASES, program) ? (ALIASES[program] ?? []) : [])]) {
    const found = folders
      .flatMap((folder) => endings.map((ending) => join(resolve(cwd, folder), name + ending)))
      .find(isExecutable);
    if (found) return found;
  }
  return program === 'node' ? process.execPath : undefined;
}

function isExecutable(path: string): boolean {
  const stats = statOf(path);
  return stats?.isFile() === true && (process.platform === 'win32' || (stats.mode & 0o111) !== 0);
}
