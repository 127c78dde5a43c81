import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readYamlFile } from '../settings/yaml-file.js';
import { ConformError, type Diagnostic, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { statOf } from '../support/paths.js';
import { type Config, inheritedDefaults } from './config.js';
import { type Implementation, toImplementation } from './implementation.js';
import { CONFIG_NAME, DEFAULT_PRESET, presetFile } from './presets.js';
import { configSchema } from './schema.js';

/** The named config or preset, else the nearest config at or above the current folder, else the default preset. */
export function findConfig({ config, preset }: { config?: string | undefined; preset?: string | undefined }): string {
  if (config !== undefined && preset !== undefined) {
    const fix = `Give one. A config can build on a preset with "extends: ${preset}".`;
    throw new ConformError({ cause: '--config and --preset exclude each other', fix });
  }
  if (config !== undefined) return statOf(config)?.isDirectory() ? resolve(config, CONFIG_NAME) : resolve(config);
  if (preset !== undefined) return presetFile(preset);
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, CONFIG_NAME))) return join(folder, CONFIG_NAME);
    const misnamed = join(folder, CONFIG_NAME.replace('.yaml', '.yml'));
    // Ignoring it would test the default preset instead, and pass.
    if (existsSync(misnamed)) {
      throw new ConformError({ file: misnamed, cause: 'this config is misnamed', fix: `Call it ${CONFIG_NAME}.` });
    }
    if (dirname(folder) === folder) return presetFile(DEFAULT_PRESET);
  }
}

/** The config as it is written, checked against its schema. */
export function readConfigFile(file: string) {
  return readYamlFile(file, configSchema(dirname(file)));
}

export function loadConfig(file: string, { data, locate } = readConfigFile(file)): Config {
  const folder = dirname(file);
  const base = data.extends === undefined ? undefined : loadConfig(presetFile(data.extends));
  const defaults = { ...(base && inheritedDefaults(base)), ...data.defaults };
  const implementations = Object.entries(data.implementations ?? {}).map(([name, settings]) =>
    toImplementation(settings, defaults, folder, { name, origin: locate(['implementations', name]) }),
  );
  const diagnostics = implementations.flatMap(checkImplementation);

  const candidates = [...implementations, ...(base?.implementations ?? [])];
  const reference =
    data.reference === undefined ? base?.reference : candidates.find(({ name }) => name === data.reference);
  if (data.reference !== undefined && !reference) {
    const names = candidates.map(({ name }) => name);
    const cause = `the reference ${quote(data.reference)} is not an implementation`;
    diagnostics.push({ ...locate(['reference']), cause, fix: suggest(data.reference, names, 'implementations') });
  }
  throwIfAny(diagnostics);

  const compare = data.compare ?? base?.compare ?? 'text';
  const suites = (data.suites ?? []).map((makeSource, index) =>
    makeSource({ folder, defaultCompare: compare, origin: locate(['suites', index]) }),
  );
  return {
    file,
    title: data.title ?? base?.title,
    suites: [...(base?.suites ?? []), ...suites],
    compare,
    implementations,
    defaults,
    statedDefaults: { ...base?.statedDefaults, ...data.defaults },
    exclusiveTags: data.exclusiveTags ?? base?.exclusiveTags ?? [],
    reference,
    knownFailures: data.knownFailures && resolve(folder, data.knownFailures),
    generator: data.fuzz?.generator ? resolve(folder, data.fuzz.generator) : base?.generator,
    base,
  };
}

function checkImplementation({ name, cwd, origin }: Implementation): Diagnostic[] {
  if (!/^[^\s,]+$/.test(name)) {
    return [{ ...origin, cause: `${quote(name)} cannot name an implementation`, fix: 'Use no spaces or commas.' }];
  }
  if (statOf(cwd)?.isDirectory()) return [];
  return [{ ...origin, cause: `the cwd of ${name} is not a folder: ${cwd}`, fix: 'Give it relative to this file.' }];
}
