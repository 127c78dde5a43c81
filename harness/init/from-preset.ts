import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import type { Implementation } from '../config/implementation.js';
import { loadConfig } from '../config/load.js';
import { presetFile } from '../config/presets.js';
import { functionSources } from '../execute/build/function-driver.js';
import { sourceFiles } from '../execute/build/sources.js';
import { isInside, toSlashes } from '../support/paths.js';
import { statedSettings } from './config-text.js';
import { globIn, outermostFolders } from './globs.js';
import { type Files, SCAFFOLD_FOLDER, type Scaffold } from './scaffold.js';

export function bundledImplementations(preset: string): Implementation[] {
  return loadConfig(presetFile(preset)).implementations;
}

/** Copies a preset's driver, with its library as a stand-in for the user's own, so that it runs at once. */
export function presetScaffold(bundled: Implementation): Scaffold {
  const called = functionSources(bundled, { cwd: bundled.cwd, env: {} }).filter((path) => existsSync(path));
  const files = [...new Set([...sourceFiles(bundled), ...called])];
  let root = bundled.cwd;
  while (!files.every((path) => isInside(path, root))) root = dirname(root);
  const scaffoldPath = (path: string): string => toSlashes(join(SCAFFOLD_FOLDER, relative(root, path)));

  const cwd = scaffoldPath(bundled.cwd);
  const settings = {
    ...statedSettings(bundled.origin.file ?? '', bundled.name),
    cwd,
    // The bundled library's version and skipped tags would be wrong for the user's library.
    version: undefined,
    'skip-tags': undefined,
    // A function's build only installs, and its own files are found without being listed.
    ...(!bundled.call && { sources: wholeFoldersOf(files, bundled.cwd) }),
  };
  return {
    settings,
    files: new Map(files.map((path) => [scaffoldPath(path), readFileSync(path)])),
    advice: [
      `For now it tests a copy of the bundled library. Make the driver in ${cwd} call yours instead, and add its whole folder to "sources".`,
    ],
  };
}

/** The code of a preset's driver in Go, Rust or Java, by the files' names. */
export function exampleFiles(bundled: Implementation): Files {
  const code = sourceFiles(bundled).filter((file) => isInside(file, bundled.cwd) && /\.(go|rs|java)$/.test(file));
  return new Map(code.map((file) => [toSlashes(relative(bundled.cwd, file)), readFileSync(file)]));
}

/** The preset lists the files that it has, but a copy grows, and a build may read any new file. */
function wholeFoldersOf(files: string[], cwd: string): string[] {
  const inside = (folder: string): string => globIn(folder, '**', cwd);
  const crates = files.filter((file) => basename(file) === 'Cargo.toml').map(dirname);
  const folders = outermostFolders([cwd, ...files.map(dirname)]);
  return [...folders.map(inside), ...crates.map((crate) => `!${inside(join(crate, 'target'))}`)];
}
