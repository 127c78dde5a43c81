import { basename, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FSWatcher } from 'chokidar';
import { filesNamedBy } from '../execute/build/sources.js';
import type { Plan } from '../plan/plan.js';
import { isCompareMode } from '../suite/case.js';
import { splitGlob } from '../support/globs.js';
import { isInside, statOf } from '../support/paths.js';

/** An editor saves in several steps, and chokidar drops a file's second change within 50 ms of its first. */
const SETTLE_MS = 80;
const NEVER_SOURCES = ['node_modules', '.git', '__pycache__'];

/** The files and folders in which a save could change the plan's outcome. */
export function pathsOf({ config, known, loaded, cases, options, implementations, reference }: Plan): string[] {
  const rootOf = (pattern: string, from: string): string =>
    statOf(resolve(from, pattern)) ? resolve(from, pattern) : splitGlob(pattern, from).base;
  return [
    config.file,
    ...(known ? [known.file] : []),
    ...config.suites.map(({ pattern, from }) => rootOf(pattern, from)),
    ...(options.suites ?? []).map((pattern) => rootOf(pattern, process.cwd())),
    ...loaded.sideFiles,
    ...cases.map(({ compare }) => compare).filter((compare) => !isCompareMode(compare)),
    ...[...implementations, ...(reference ? [reference] : [])].flatMap(({ sources, command, cwd }) => [
      ...sources.map((pattern) => rootOf(pattern, cwd)),
      ...filesNamedBy(command, cwd),
    ]),
  ];
}

/** Remembers that something was saved until it is asked, so that a save during a run is not missed. */
export class Watcher {
  private readonly roots: string[] = [];
  private readonly watchers: FSWatcher[] = [];
  private hasChanged = false;
  private wake: (() => void) | undefined;

  constructor(private readonly onError: (error: unknown) => void) {}

  /** Returns whether any path was new. */
  async add(paths: readonly string[]): Promise<boolean> {
    const added: string[] = [];
    for (const path of [...new Set(paths)].sort()) {
      if (this.roots.some((root) => isInside(path, root))) continue;
      this.roots.push(path);
      added.push(path);
    }
    if (added.length === 0) return false;
    const { watch } = await import('chokidar');
    const ignored = (path: string): boolean => NEVER_SOURCES.includes(basename(path));
    const watcher = watch(added, { ignoreInitial: true, ignorePermissionErrors: true, ignored });
    this.watchers.push(watcher.on('all', () => this.notify()).on('error', this.onError));
    await new Promise<void>((ready) => watcher.once('ready', ready));
    return true;
  }

  notify(): void {
    this.hasChanged = true;
    this.wake?.();
  }

  async nextChange(): Promise<void> {
    if (!this.hasChanged) {
      await new Promise<void>((wake) => {
        this.wake = wake;
      });
    }
    await sleep(SETTLE_MS);
    this.hasChanged = false;
  }

  async close(): Promise<void> {
    await Promise.all(this.watchers.map((watcher) => watcher.close()));
  }
}
