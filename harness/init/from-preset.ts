import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Document, isCollection, visit } from 'yaml';
import { loadConfig } from '../config/load.js';
import { CONFIG_NAME, presetFile } from '../config/presets.js';
import { splitCommand } from '../config/split-command.js';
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
  presetFile(preset);
  const config = configText(preset, { command: splitCommand(command), protocol });
  return { scaffold: new Map([[CONFIG_NAME, config]]), advice: 'If it needs compiling, add "build" and "sources".' };
}

/** Copies a preset's driver, with its library as a stand-in for the user's own, so that it runs at once. */
export function presetScaffold(preset: string, language: string): { scaffold: Scaffold; advice: string } {
  const { implementations } = loadConfig(presetFile(preset));
  const model = implementations.find(({ name }) => name === language);
  if (!model) {
    const fix = suggest(
      language,
      implementations.map(({ name }) => name),
      'languages',
    );
    throw new ConformError({ cause: `unknown language ${quote(language)}`, fix });
  }
  const files = sourceFiles(model);
  let root = model.cwd;
  while (!files.every((file) => isInside(file, root))) root = dirname(root);
  const placeOf = (path: string): string => toSlashes(join(SCAFFOLD_FOLDER, relative(root, path)));

  const { requires, env, sources, build, command, protocol } = model;
  const cwd = placeOf(model.cwd);
  const settings = { cwd, requires, env, sources, build: build.length === 1 ? build[0] : build, command, protocol };
  const stated = Object.entries(settings).filter(([, value]) => Object.keys(value ?? {}).length > 0);
  const scaffold: Scaffold = new Map([[CONFIG_NAME, configText(preset, Object.fromEntries(stated))]]);
  for (const file of files) scaffold.set(placeOf(file), readFileSync(file));
  const advice = `For now it tests a copy of the bundled library. Make the driver in ${cwd} call yours instead, and put your files in "sources".`;
  return { scaffold, advice };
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
