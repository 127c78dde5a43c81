import { readdirSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { Implementation } from '../../config/implementation.js';
import { type ExecContext, findProgram, isPath } from '../../support/find-program.js';
import { isInside, statOf } from '../../support/paths.js';
import type { Host } from '../process/host.js';
import { embeddedFiles } from './embedded-files.js';
import { execContextOf, fillCommand, fillVariables } from './exec-context.js';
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

const JS_FILE = /\.[cm]?[jt]s$/;
/** Python adds these whenever it runs, and checks them against their sources itself. */
const PYTHON_BYTECODE = /\.(cpython|pypy)[^.]*(\.opt-\d)?\.pyc$/;

export function programFiles(implementation: Implementation, host: Host): ProgramFiles {
  const { command, outputs, cwd } = implementation;
  const context = execContextOf(implementation, host);
  const fill = (words: readonly string[]): string[] => fillCommand(words, implementation, host);
  const steps = stepsOf(implementation);
  const program = filesNamedBy(fill(command), context);
  const written = new Set([...program, ...filesMatching(fill(outputs), cwd)]);
  const scripts = scriptsOf(steps, context);
  const cache = isInside(cwd, host.cacheFolder) ? undefined : host.cacheFolder + sep;
  const sources = sourceFiles(implementation).filter((file) => !cache || !file.startsWith(cache));
  const locks = lockFiles(cwd);
  const read = [...sources, ...embeddedFiles(sources), ...withImports(scripts, context), ...toolSettingsFiles(context)];
  const inputs = new Set(read.filter((file) => !written.has(file) && !locks.includes(file)));
  const named = withImports([...program, ...steps.flatMap((step) => filesNamedBy(step, context))], context);
  // A script that names a JSON file may read it or write it.
  named.push(...importsOf(scripts, context).filter((file) => file.endsWith('.json')));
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
export function wordsOf(command: readonly string[]): string[] {
  const words = command.map((word) => fillVariables(word));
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

function withImports(files: readonly string[], context: ExecContext): string[] {
  return [...files, ...importsOf(files, context).filter((file) => JS_FILE.test(file))];
}

function importsOf(files: readonly string[], context: ExecContext): string[] {
  return files.filter((file) => JS_FILE.test(file)).flatMap((file) => jsSources(file, context));
}
