import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { Document, isCollection, parse, visit } from 'yaml';
import { loadConfig } from '../config/load.js';
import { CONFIG_NAME, presetFile } from '../config/presets.js';
import { splitCommand } from '../config/split-command.js';
import { functionSources } from '../execute/build/function-driver.js';
import { sourceFiles } from '../execute/build/sources.js';
import { ConformError, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { isInside, toSlashes } from '../support/paths.js';
import { SCAFFOLD_FOLDER, type Scaffold } from './scaffold.js';

/** Tests a program that exists already against a preset's suites. */
export function commandScaffold(
  preset: string,
  command: string,
  protocol = 'oneshot',
): { scaffold: Scaffold; advice: string } {
  // This throws if there is no such preset.
  presetFile(preset);
  const config = configText(preset, { command: splitCommand(command), protocol });
  return { scaffold: new Map([[CONFIG_NAME, config]]), advice: 'If it needs compiling, add "build" and "sources".' };
}

/** Copies a preset's driver, with its library as a stand-in for the user's own, so that it runs at once. */
export function presetScaffold(preset: string, language: string): { scaffold: Scaffold; advice: string } {
  const file = presetFile(preset);
  const { implementations } = loadConfig(file);
  const bundled = implementations.find(({ name }) => name === language);
  if (!bundled) {
    const names = implementations.map(({ name }) => name);
    throw new ConformError({
      cause: `unknown language ${quote(language)}`,
      fix: suggest(language, names, 'languages'),
    });
  }
  const called = functionSources(bundled, { cwd: bundled.cwd, env: {} }).filter((path) => existsSync(path));
  const files = [...new Set([...sourceFiles(bundled), ...called])];
  let root = bundled.cwd;
  while (!files.every((path) => isInside(path, root))) root = dirname(root);
  const scaffoldPath = (path: string): string => toSlashes(join(SCAFFOLD_FOLDER, relative(root, path)));

  const cwd = scaffoldPath(bundled.cwd);
  const settings = {
    ...parse(readFileSync(file, 'utf8')).implementations[language],
    cwd,
    // The bundled library's version and skipped tags would be wrong for the user's library.
    version: undefined,
    'skip-tags': undefined,
    // A function's build only installs, and its own files are found without being listed.
    ...(!bundled.call && { sources: everythingUnder(root, files, bundled.cwd) }),
  };
  const scaffold: Scaffold = new Map([[CONFIG_NAME, configText(preset, settings)]]);
  for (const path of files) scaffold.set(scaffoldPath(path), readFileSync(path));
  const advice = `For now it tests a copy of the bundled library. Make the driver in ${cwd} call yours instead, and add its whole folder to "sources".`;
  return { scaffold, advice };
}

/** The preset lists the files that it has, but a copy grows, and a build may read any new file. */
function everythingUnder(root: string, files: string[], cwd: string): string[] {
  const inside = (folder: string): string => toSlashes(join(relative(cwd, folder), '**'));
  const crates = files.filter((file) => basename(file) === 'Cargo.toml').map(dirname);
  return [inside(root), ...crates.map((crate) => `!${inside(join(crate, 'target'))}`)];
}

function configText(preset: string, mine: object): string {
  const document = new Document({ extends: preset, implementations: { mine } });
  visit(document, {
    Seq(_, list) {
      list.flow = !list.items.some(isCollection);
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
