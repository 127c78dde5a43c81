import { readdirSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { Implementation } from '../../config/implementation.js';
import { type ExecContext, findProgram, isPath } from '../../support/find-program.js';
import { isInside, statOf } from '../../support/paths.js';
import type { Host } from '../process/host.js';
import { embeddedFiles } from './embedded-files.js';
import { execContextOf, fillCommand } from './exec-context.js';
import { functionSources } from './function-driver.js';
import { jsSources } from './function-js-sources.js';
import { filesMatching, sourceFiles } from './sources.js';
import { lockFiles, toolSettingsFiles } from './tool-files.js';

/** The files outside `${build}` that a program depends on. */
export interface ProgramFiles {
  /** A build only reads these, so one that changes while it runs may or may not be in it. */
  inputs: string[];
  /** A build may write these, so they count as they are when it ends. */
  products: string[];
}

/** Python adds these whenever it runs, and checks them against their sources itself. */
const PYTHON_BYTECODE = /\.(cpython|pypy)[^.]*(\.opt-\d)?\.pyc$/;

export function programFiles(implementation: Implementation, host: Host): ProgramFiles {
  const { command, outputs, cwd } = implementation;
  const context = execContextOf(implementation, host);
  const fill = (words: readonly string[]): string[] => fillCommand(words, implementation, host);
  const steps = stepsOf(implementation).map(fill);
  const program = filesNamedBy(fill(command), context);
  const written = new Set([...program, ...filesMatching(fill(outputs), cwd)]);
  const cache = isInside(cwd, host.cacheFolder) ? undefined : host.cacheFolder + sep;
  const isOutsideCache = (file: string): boolean => !cache || !file.startsWith(cache);
  const scripts = scriptsOf(steps, context).filter(isOutsideCache);
  const imported = importsOf(scripts, context);
  const sources = sourceFiles(implementation).filter(isOutsideCache);
  const locks = lockFiles(cwd);
  const read = [
    ...sources,
    ...embeddedFiles(sources),
    ...scripts,
    ...imported.filter(isScript),
    ...toolSettingsFiles(context),
  ];
  const inputs = new Set(read.filter((file) => !written.has(file) && !locks.includes(file)));
  const inSteps = steps.flatMap((step) => filesNamedBy(step, context)).filter(isOutsideCache);
  const named = [...program, ...inSteps].filter((file) => !scripts.includes(file));
  named.push(...importsOf(named, context).filter(isScript));
  // A script that names a JSON file may read it or write it.
  named.push(...imported.filter((file) => isScript(file) || file.endsWith('.json')));
  // A build may write the modules of a function, just as it may write the program of a command.
  if (steps.length > 0) named.push(...functionSources(implementation, context));
  return { inputs: [...inputs], products: [...written, ...locks, ...named.filter((file) => !inputs.has(file))] };
}

/** All that a build has put in its folder. */
export function builtFiles(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      if (entry.isDirectory()) return builtFiles(join(folder, entry.name));
      return PYTHON_BYTECODE.test(entry.name) ? [] : join(folder, entry.name);
    });
  } catch {
    return [];
  }
}

/** The checks and then the build. */
export function stepsOf({ requires, build }: Implementation): string[][] {
  return [...requires.flatMap(({ check }) => (check ? [check] : [])), ...build];
}

/** A command's words, with those inside a shell's `-c` text and after a flag's `=`. A log after `>` is left out. */
export function wordsOf(words: readonly string[]): string[] {
  const inner = words.flatMap((word) => word.replace(/>>?\s*\S+/g, '').split(/[\s;&|<=]+/));
  return [...new Set([...words, ...inner])].filter((word) => word !== '' && !word.includes('${'));
}

function filesNamedBy(command: readonly string[], context: ExecContext): string[] {
  const pathOf = (word: string): string => {
    const program = isPath(word) ? findProgram(word, context) : undefined;
    return program ?? resolve(context.cwd, word);
  };
  return wordsOf(command)
    .map(pathOf)
    .filter((path) => statOf(path)?.isFile());
}

/** What each step runs, as in `./build.sh` or `node build.js`, unless an earlier step may have made it. */
function scriptsOf(steps: readonly string[][], context: ExecContext): string[] {
  return steps.flatMap((step, index) => {
    const earlier = steps.slice(0, index).flatMap((other) => filesNamedBy(other.slice(2), context));
    return filesNamedBy(step.slice(0, 2), context).filter((file) => !earlier.includes(file));
  });
}

function isScript(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file);
}

function importsOf(files: readonly string[], context: ExecContext): string[] {
  return files.filter(isScript).flatMap((file) => jsSources(file, context));
}
