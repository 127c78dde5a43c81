import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Config, Implementation } from '../config/config.js';
import { findConfig, loadConfig } from '../config/load.js';
import { DEFAULT_PRESET, presetFile } from '../config/presets.js';
import type { Host } from '../execute/process/host.js';
import { type KnownFailures, readKnownFailures } from '../known-failures/read.js';
import type { RunInfo } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { digest } from '../support/digest.js';
import { ConformError } from '../support/errors.js';
import { checkSupportNames, packageWarnings } from './check-names.js';
import { checkSelection } from './check-selection.js';
import { variableWarnings } from './check-variables.js';
import { withCheckoutPaths } from './checkout-paths.js';
import { hasCustomImplementation } from './custom-implementation.js';
import { tagsHeldTo, withoutBarredCases } from './exclusive-tags.js';
import { type LoadedCases, loadCases } from './load-cases.js';
import { readMessages } from './messages.js';
import type { RunOptions } from './options.js';
import { isInShard, selectCases } from './select-cases.js';
import { implementationNames, type SelectedImplementations, selectImplementations } from './select-implementations.js';

/** All that a run will do, read and checked before any process starts. */
export interface Plan extends SelectedImplementations {
  options: PlanOptions;
  host: Host;
  config: Config;
  loaded: LoadedCases;
  warnings: string[];
  /** Set when no config was found and no preset was named. */
  defaultPreset: string | undefined;
  /** What this run, or this shard, asks. */
  cases: Case[];
  /** For a shard, each case's place in the whole selection. */
  positions: number[] | undefined;
  selection: RunInfo['selection'];
  known: KnownFailures | undefined;
  /** What refusals must contain, by implementation and case id. */
  messages: Map<string, Map<string, string>>;
}

export interface PlanOptions extends RunOptions {
  /** What the run is about to write, and so need not exist yet. */
  updating?: 'expectations' | 'known-failures';
  /** What --update wrote just before this run. */
  updated?: RunInfo['updated'];
  /** The command line's positional words, each of which is also among `suites` or `keys`. */
  words?: readonly string[];
  /** Called before a pinned suite is fetched. */
  onFetch?: (url: string) => void;
  /** Falling back on the default preset is an error. */
  requireConfig?: boolean;
  /** Narrows the selection to what failed before. */
  narrow?: { wantsCase: (testCase: Case) => boolean; wantsImplementation: (implementation: Implementation) => boolean };
}

export function planRun(given: PlanOptions, host: Host): Plan {
  const config = loadConfig(findConfig(given));
  const options = withCheckoutPaths(given, config, host);
  const defaultPreset = fallbackPreset(config, options);
  const chosen = selectImplementations(config, options, host);
  const loaded = loadCases(config, options, host, options.updating === 'expectations');
  checkSupportNames(config, loaded.cases);
  const filtered = casesForAny(selectCases(loaded, options), config, options, chosen);
  const { narrow } = options;
  const selected = narrow ? filtered.filter(narrow.wantsCase) : filtered;
  if (narrow) chosen.implementations = chosen.implementations.filter(narrow.wantsImplementation);
  const known = loadKnownFailures({ config, options });
  const messages = new Map(
    chosen.implementations.flatMap(({ name, messages: file }) =>
      file === undefined ? [] : [[name, readMessages(file, loaded.cases)] as const],
    ),
  );

  const { shard } = options;
  const positions = shard && selected.flatMap(({ id }, position) => (isInShard(id, shard) ? position : []));
  const cases = positions?.flatMap((position) => selected[position] ?? []) ?? selected;
  const isWhole = selected.length === loaded.cases.length;
  const selection = {
    digest: digest([loaded.digest, isWhole ? '' : selected.map(({ id }) => id).join('\n')]),
    cases: selected.length,
  };
  const warnings = [
    ...loaded.warnings,
    ...packageWarnings(config, loaded.named),
    ...chosen.implementations.flatMap(variableWarnings),
  ];
  const plan = {
    ...chosen,
    options,
    host,
    config,
    loaded,
    warnings,
    defaultPreset,
    cases,
    positions,
    selection,
    known,
    messages,
  };
  checkSelection(plan, selected);
  return plan;
}

/** The default preset, if it runs only for want of a config. A user's program on the user's suites uses none of it. */
function fallbackPreset({ file }: Config, options: PlanOptions): string | undefined {
  const isChosen = options.config !== undefined || options.preset !== undefined || file !== presetFile(DEFAULT_PRESET);
  if (isChosen || (hasCustomImplementation(options) && options.suites?.length)) return undefined;
  if (!options.requireConfig) return DEFAULT_PRESET;
  throw new ConformError({
    cause: 'no conformance.yaml was found, and no preset was named',
    fix: `Check out your project and run in its folder, or name a config or a preset (such as ${DEFAULT_PRESET}).`,
  });
}

/** Unselected implementations count too, so that runs of different languages hold the same cases and can be merged. */
function casesForAny(cases: Case[], config: Config, options: PlanOptions, chosen: SelectedImplementations): Case[] {
  const { exclusiveTags, implementations } = config;
  if (exclusiveTags.length === 0) return cases;
  const others = hasCustomImplementation(options) ? [] : implementations;
  const holders = others.map((one) => ({ heldTo: tagsHeldTo(one, exclusiveTags, options.tags ?? []) }));
  return withoutBarredCases(cases, [...chosen.implementations, ...holders]);
}

export function loadKnownFailures({ config, options }: Pick<Plan, 'config' | 'options'>): KnownFailures | undefined {
  const { knownFailures, updating } = options;
  const file = knownFailures === undefined ? config.knownFailures : resolve(knownFailures);
  if (file === undefined) {
    if (updating !== 'known-failures') return undefined;
    const fix = 'Add "known-failures: known-failures.yaml" to the config, or pass --known-failures FILE.';
    throw new ConformError({ file: config.file, cause: 'no known-failures file is named', fix });
  }
  if (existsSync(file)) return readKnownFailures(file, implementationNames(config));
  if (updating === 'known-failures') return { file, entries: new Map() };
  const fix = 'Correct the path, or make the file with --update-known-failures.';
  throw new ConformError({ file, cause: 'the known-failures file does not exist', fix });
}
