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
  for (const pid of possibleDescendants()) {
    try {
      if (readFileSync(`/proc/${pid}/environ`).includes(mark)) kill(pid);
    } catch {
      // The process has ended, or is another user's.
    }
  }
}

/** In a run too short for process numbers to go all the way round, only those given out since its start. */
function possibleDescendants(): number[] {
  try {
    const all = readdirSync('/proc').map(Number).filter(Number.isInteger);
    const newest = Number(readFileSync('/proc/loadavg', 'latin1').split(' ').at(-1));
    return process.uptime() < 1 && newest > process.pid ? all.filter((pid) => pid > process.pid) : all;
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
