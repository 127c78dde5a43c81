import { type ChildProcess, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const IS_WINDOWS = process.platform === 'win32';

/** Spawn options that make a process lead a group, which can then be killed whole. Windows has no such groups. */
export const OWN_GROUP = { detached: !IS_WINDOWS, windowsHide: true };

/** Kills a process and its descendants, with a signal that cannot be ignored. */
export function killTree({ pid, exitCode }: Pick<ChildProcess, 'pid' | 'exitCode'>): void {
  if (pid === undefined) return;
  if (!IS_WINDOWS) {
    kill(-pid);
  } else if (exitCode === null) {
    const isKilled = taskkill(pid);
    if (!isKilled) kill(pid);
  }
}

/** Kills descendants that left their group, by a variable that they inherited. Only Linux shows environments. */
export function killMarked(variable: string, value: string): void {
  if (process.platform !== 'linux') return;
  const mark = `${variable}=${value}\0`;
  for (const pid of allProcesses()) {
    try {
      if (readFileSync(`/proc/${pid}/environ`).includes(mark)) kill(pid);
    } catch {
      // The process has ended, or is another user's.
    }
  }
}

function taskkill(pid: number): boolean {
  // By its whole path, since Windows would look in the current folder first, and PATH may lack it.
  const program = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  return spawnSync(program, ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true }).status === 0;
}

function allProcesses(): number[] {
  try {
    return readdirSync('/proc').map(Number).filter(Number.isInteger);
  } catch {
    return [];
  }
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // Nothing is left to kill.
  }
}
