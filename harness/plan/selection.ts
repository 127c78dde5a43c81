// The one step that turns options into cases. A run, `list`, the API, --failed, --watch, --update and `fuzz` all use it.

import type { Config } from '../config/config.js';
import type { Implementation } from '../config/implementation.js';
import { findConfig, loadConfig } from '../config/load.js';
import { DEFAULT_PRESET, presetFile } from '../config/presets.js';
import type { Host } from '../execute/process/host.js';
import type { Case } from '../suite/case.js';
import { ConformError, formatDiagnostic } from '../support/errors.js';
import { blamingBrokenSuites } from './broken-suites.js';
import { checkSupportNames, packageWarnings } from './check-names.js';
import { checkCustomOptions, customImplementation, hasCustomImplementation } from './custom-implementation.js';
import { casesOfTestedVersions, type TagSupport } from './exclusive-tags.js';
import { applyFilters, isInShard } from './filters.js';
import { type LoadedCases, loadCases } from './load-cases.js';
import type { PlanOptions } from './options.js';
import { narrowToFailures, withLastVersions } from './rerun-failures.js';
import { namedImplementations } from './select-implementations.js';

export interface Selection {
  config: Config;
  /** As they were given, but with each positional word sorted into a path or a key. */
  options: PlanOptions;
  /** Set when no config was found and no preset was named. */
  defaultPreset: string | undefined;
  loaded: LoadedCases;
  /** The implementation that --command, --python or --js names. */
  custom: Implementation | undefined;
  /** The selected cases of all shards together. */
  selected: Case[];
  /** The cases of this run, or of this shard. */
  cases: Case[];
  /** For a shard, the position of each of its cases in `selected`. */
  positions: number[] | undefined;
  /** How many cases passed the filters, but belong to a version that nothing is tested with. */
  ofOtherVersions: number;
  warnings: string[];
}

export function selectCases(given: PlanOptions, host: Host): Selection {
  const { config, defaultPreset } = chooseConfig(given);
  checkCustomOptions(given, host);
  const loaded = loadCases(config, given, host);
  blamingBrokenSuites(loaded, () => checkSupportNames(config, loaded.cases, given));
  const { exclusiveTags } = config;
  const options = { ...given, words: undefined, keys: loaded.askedKeys, tags: withLastVersions(given, exclusiveTags) };
  const custom = customImplementation(config, options);

  const filtered = blamingBrokenSuites(loaded, () => applyFilters(loaded, options, exclusiveTags));
  const ofTestedVersions = casesOfTestedVersions(
    filtered,
    versionHolders(config, options, custom),
    exclusiveTags,
    options,
  );
  const { lastFailures, shard } = options;
  const failed = lastFailures && narrowToFailures(ofTestedVersions, lastFailures, loaded, options);
  const selected = failed?.cases ?? ofTestedVersions;
  const positions = shard && selected.flatMap(({ id }, position) => (isInShard(id, shard) ? position : []));
  return {
    config,
    options,
    defaultPreset,
    loaded,
    custom,
    selected,
    cases: positions ? positions.map((position) => selected[position] as Case) : selected,
    positions,
    ofOtherVersions: filtered.length - ofTestedVersions.length,
    warnings: [
      ...loaded.warnings,
      ...packageWarnings(config, loaded.named),
      ...(failed?.warnings ?? []).map(formatDiagnostic),
    ],
  };
}

/** With no config, the default preset serves. But suites that the user names have nothing to do with the preset's. */
export function chooseConfig(options: PlanOptions): Pick<Selection, 'config' | 'defaultPreset'> {
  const config = loadConfig(findConfig(options));
  const isNamed = options.config !== undefined || options.preset !== undefined;
  if (isNamed || config.file !== presetFile(DEFAULT_PRESET)) return { config, defaultPreset: undefined };
  const hasOwnSuites = Boolean(options.suites?.length);
  if (hasOwnSuites) config.suites = [];
  if (hasOwnSuites && hasCustomImplementation(options)) {
    return { config: { ...config, title: undefined }, defaultPreset: undefined };
  }
  if (!options.requireConfig) return { config, defaultPreset: DEFAULT_PRESET };
  throw new ConformError({
    cause: 'no conformance.yaml was found, and no preset was named',
    fix: `Check out your project and run in its folder, or name a config or a preset (such as ${DEFAULT_PRESET}).`,
  });
}

/** Unselected implementations count too, so that runs of different languages hold the same cases and can be merged. */
function versionHolders(config: Config, options: PlanOptions, custom: Implementation | undefined): TagSupport[] {
  if (custom) return [custom];
  const named = options.languages ? namedImplementations(config, options) : [];
  const all = [...named, ...config.implementations];
  // A config that has only suites is listed as a program on the command line would be tested.
  return all.length > 0 ? all : [{ onlyTags: [], skipTags: config.defaults.skipTags ?? [] }];
}
