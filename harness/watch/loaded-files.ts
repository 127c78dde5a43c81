// Reading source code cannot tell all that a function loads, so during a watch our drivers log it.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onExit } from 'signal-exit';
import type { Implementation } from '../config/implementation.js';
import type { Host } from '../execute/process/host.js';
import { isInside, realPath, statOf } from '../support/paths.js';

/** The first line of a log. Each other line is a path, as JSON. */
interface Header {
  cwd: string;
  target: string;
  startedMs: number;
}

/** The drivers in adapters/common read this variable. */
const FOLDER_VARIABLE = 'TERRACE_CONFORM_LOADED_FILES';
/** These change all the time, and are no part of any library. */
const SYSTEM_FILE = /^\/(dev|proc|sys)\//;

/** The files that each function has loaded or read since the watch began. */
export class LoadedFiles {
  private readonly folder = mkdtempSync(join(tmpdir(), 'terrace-conform-watch-'));
  private readonly cancelExitHook = onExit(() => this.dispose());
  /** By function, each path with the start time of the first driver that loaded it in the latest run that did. */
  private readonly byFunction = new Map<string, Map<string, number>>();

  /** A host whose drivers log here. */
  attachTo(host: Host): Host {
    // A watch may outlive a clean-up of the temporary folder.
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    return { ...host, env: { ...host.env, [FOLDER_VARIABLE]: this.folder } };
  }

  /** What is in the build cache is left out, since it changes only through a build. */
  of({ call, cwd }: Implementation, { cacheFolder }: Host): Map<string, number> {
    const loaded = (call && this.byFunction.get(functionKey(cwd, JSON.stringify(call.target)))) ?? [];
    const builds = [cacheFolder, realPath(cacheFolder)].map((folder) => join(folder, 'builds'));
    return new Map([...loaded].filter(([path]) => !builds.some((folder) => isInside(path, folder))));
  }

  /** Reads the logs of the run that has just ended, and removes them. */
  collect(): void {
    const logs = statOf(this.folder) ? readdirSync(this.folder).map((name) => takeLog(join(this.folder, name))) : [];
    const latestFirst = logs.filter((log) => log !== undefined).sort((a, b) => b.startedMs - a.startedMs);
    for (const { cwd, target, startedMs, paths } of latestFirst) {
      const key = functionKey(cwd, target);
      const loaded = this.byFunction.get(key) ?? new Map<string, number>();
      this.byFunction.set(key, loaded);
      for (const path of [...paths, ...manifestsAbove(paths)]) loaded.set(path, startedMs);
    }
  }

  dispose(): void {
    this.cancelExitHook();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** The folders that npm changes when it installs, replaces or removes a package that this folder can import. */
export function packageFolders(folder: string): string[] {
  return foldersUpFrom(folder).flatMap((parent) => {
    const modules = join(parent, 'node_modules');
    const names = statOf(modules)?.isDirectory() ? readdirSync(modules) : [];
    const scopes = names.filter((name) => name.startsWith('@'));
    return [modules, ...scopes.map((scope) => join(modules, scope))];
  });
}

function functionKey(cwd: string, target: string): string {
  return JSON.stringify([realPath(cwd), target]);
}

function takeLog(file: string): (Header & { paths: string[] }) | undefined {
  // A driver that was killed may have left its last line unfinished.
  const [header, ...lines] = readFileSync(file, 'utf8').split('\n').slice(0, -1);
  rmSync(file, { force: true });
  if (header === undefined) return undefined;
  const paths = lines.map((line): string => JSON.parse(line)).filter((path) => !SYSTEM_FILE.test(path));
  return { ...(JSON.parse(header) as Header), paths };
}

/** A package.json decides which file an import leads to, and Node reads it out of our sight. */
function manifestsAbove(paths: readonly string[]): string[] {
  const scripts = paths.filter((path) => /\.[cm]?[jt]s$/.test(path));
  const folders = new Set(scripts.flatMap((script) => foldersUpFrom(dirname(script))));
  return [...folders].map((folder) => join(folder, 'package.json'));
}

function foldersUpFrom(start: string): string[] {
  const folder = resolve(start);
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}
