import { type ChildProcess, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

const IS_WINDOWS = process.platform === 'win32';

/** Spawn options that make a process lead a group, which can then be killed whole. Windows has no such groups. */
export const OWN_GROUP = { detached: !IS_WINDOWS, windowsHide: true };

/** Kills a process and its descendants, with a signal that cannot be ignored. */
export function killTree({ pid, exitCode }: Pick<ChildProcess, 'pid' | 'exitCode'>): void {
  if (pid === undefined) return;
  if (!IS_WINDOWS) kill(-pid);
  else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore' });
}

/** Kills descendants that left their group, by a variable that they inherited. Only Linux shows environments. */
export function killMarked(variable: string, value: string): void {
  if (process.platform !== 'linux') return;
  const mark = `${variable}=${value}\0`;
  for (const name of readdirSync('/proc')) {
    try {
      if (/^\d+$/.test(name) && readFileSync(`/proc/${name}/environ`).includes(mark)) kill(Number(name));
    } catch {
      // The process has ended, or is another user's.
    }
  }
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // Nothing is left to kill.
  }
}
