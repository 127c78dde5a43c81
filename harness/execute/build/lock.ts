import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../../support/errors.js';
import { statOf } from '../../support/paths.js';
import type { Workspace } from '../process/workspace.js';

const RETRY_MS = 50;
/** No build takes this long, so a lock this old is stale even if its process number is in use again. */
const STALE_MS = 60 * 60_000;

let locksTaken = 0;

/**
 * Runs `work` while no other run holds the lock. The lock is a folder that holds one file, named for its owner.
 * Renaming onto it succeeds only while it is empty, and a dead owner's file is removed by name, so no step can
 * take a lock from a living owner.
 */
export async function withLock<Result>(
  lock: string,
  workspace: Workspace,
  work: () => Promise<Result>,
): Promise<Result> {
  const owner = `${process.pid}-${++locksTaken}@${encodeURIComponent(hostname())}`;
  while (!tryLock(lock, owner)) {
    clearIfAbandoned(lock);
    await sleep(RETRY_MS);
    workspace.assertRunning();
  }
  try {
    return await work();
  } finally {
    release(lock, owner);
  }
}

function tryLock(lock: string, owner: string): boolean {
  const claim = `${lock}.${owner}`;
  mkdirSync(claim, { recursive: true });
  writeFileSync(join(claim, owner), '');
  try {
    renameSync(claim, lock);
    return true;
  } catch {
    rmSync(claim, { recursive: true });
    return false;
  }
}

function clearIfAbandoned(lock: string): void {
  try {
    const [owner = 'nobody'] = readdirSync(lock);
    const [, pid, host] = owner.match(/^(\d+)-\d+@(.*)$/) ?? [];
    const isOld = Date.now() - (statOf(join(lock, owner))?.mtimeMs ?? 0) > STALE_MS;
    if (isOld || (host === encodeURIComponent(hostname()) && !isAlive(Number(pid)))) release(lock, owner);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}

function release(lock: string, owner: string): void {
  rmSync(join(lock, owner), { force: true });
  try {
    rmdirSync(lock);
  } catch {
    // Another run has taken it already.
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
