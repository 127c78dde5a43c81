import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CONFIG_NAME, presetFile } from '../config/presets.js';
import { splitCommand } from '../config/split-command.js';
import type { Host } from '../execute/process/host.js';
import { ConformError, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { packagePath } from '../support/package-path.js';
import { newConfigText } from './config-text.js';
import { openConfig } from './existing-config.js';
import { bundledImplementations, exampleFiles, presetScaffold } from './from-preset.js';
import { findLibrary, languageHints } from './libraries/find-library.js';
import { type Files, SCAFFOLD_FOLDER, type Scaffold, writeFiles } from './scaffold.js';
import { STARTER_LANGUAGES, starterScaffold } from './starter.js';

export interface InitOptions {
  language?: string | undefined;
  preset?: string | undefined;
  command?: string | undefined;
  protocol?: string | undefined;
}

export interface InitResult {
  written: string[];
  /** The name of the implementation, if it was added to a config that was there before. */
  added: string | undefined;
  advice: string[];
}

const DEFAULT_LANGUAGE = 'js';
/** The name of an implementation that is not named after its language. */
const OWN_NAME = 'mine';
/** The suite of the toy format, which the starter drivers answer. */
const FIRST_SUITE = `${SCAFFOLD_FOLDER}/first.test.tce`;

/** Starts a project in the current folder, or adds an implementation to the one that is there. */
export function initProject(options: InitOptions, host: Host): InitResult {
  // This throws if there is no such preset.
  if (options.preset !== undefined) presetFile(options.preset);
  return existsSync(CONFIG_NAME) ? addToProject(options, host) : startProject(options, host);
}

function startProject(options: InitOptions, host: Host): InitResult {
  const { language = DEFAULT_LANGUAGE, preset, command } = options;
  if (command !== undefined && preset === undefined) {
    const fix = 'Add --preset, or write the config by hand.';
    throw new ConformError({ cause: 'init --command needs suites to test it with', fix });
  }
  const { settings, files, advice, check } = chooseScaffold(options, host);
  const project: Files = new Map();
  if (preset === undefined) {
    project.set(CONFIG_NAME, newConfigText({ suites: [SCAFFOLD_FOLDER], implementations: { [language]: settings } }));
    project.set(FIRST_SUITE, readFileSync(packagePath('templates/first.test.tce')));
  } else {
    project.set(CONFIG_NAME, newConfigText({ extends: preset, implementations: { [OWN_NAME]: settings } }));
  }
  return { written: writeFiles(new Map([...project, ...files]), () => check?.()), added: undefined, advice };
}

function addToProject(options: InitOptions, host: Host): InitResult {
  const name = options.language ?? (options.command === undefined ? DEFAULT_LANGUAGE : OWN_NAME);
  const config = openConfig(resolve(CONFIG_NAME), name, options.preset, host);
  const { settings, files, advice, check } = chooseScaffold({ ...options, preset: config.preset }, host);
  const written = writeFiles(files, () => {
    check?.();
    config.add(settings);
  });
  return { written, added: name, advice };
}

function chooseScaffold(options: InitOptions, host: Host): Scaffold {
  const { language = DEFAULT_LANGUAGE, preset, command, protocol = 'oneshot' } = options;
  if (command !== undefined) {
    const advice = ['If it needs compiling, add "build" and "sources".'];
    return { settings: { command: splitCommand(command), protocol }, files: new Map(), advice };
  }
  const inPreset = preset === undefined ? [] : bundledImplementations(preset);
  const languages = new Set([...inPreset.map(({ name }) => name), ...STARTER_LANGUAGES]);
  if (!languages.has(language)) {
    const fix = suggest(language, languages, 'languages');
    throw new ConformError({ cause: `unknown language ${quote(language)}`, fix });
  }
  const bundled = inPreset.find(({ name }) => name === language);
  const { library, notes } = findLibrary(language, host);
  const scaffold =
    bundled && !library
      ? presetScaffold(bundled)
      : starterScaffold(language, {
          library,
          isBlank: preset !== undefined || (existsSync(CONFIG_NAME) && !existsSync(FIRST_SUITE)),
          example: bundled && exampleFiles(bundled),
        });
  const hints = options.language === undefined ? languageHints() : [];
  return { ...scaffold, advice: [...notes, ...scaffold.advice, ...hints] };
}
