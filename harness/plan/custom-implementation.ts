// The implementation that --command, --python or --js names.

import { safeParse } from 'valibot';
import { type Config, inheritedDefaults } from '../config/config.js';
import {
  type Implementation,
  type ImplementationSettings,
  statedNames,
  toImplementation,
} from '../config/implementation.js';
import {
  COMMON_SETTINGS,
  FUNCTION_SETTINGS,
  type ImplementationSetting,
  KIND_SETTINGS,
  PROGRAM_SETTINGS,
  settingsWith,
} from '../config/implementation-settings.js';
import { toWords } from '../config/split-command.js';
import type { Host } from '../execute/process/host.js';
import { CUSTOM_NAME } from '../results/types.js';
import { explainIssue } from '../settings/issues.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { findProgram, programExists } from '../support/find-program.js';
import type { ImplementationOptions, PlanOptions, RunOptions } from './options.js';

export function hasCustomImplementation(options: ImplementationOptions): boolean {
  return statedNames(KIND_SETTINGS, options).length > 0;
}

export function customImplementation(config: Config, options: PlanOptions): Implementation | undefined {
  if (!hasCustomImplementation(options)) return undefined;
  const defaults = inheritedDefaults(config);
  // Asking for a case, a key or a tag says that it is supported, whatever the config's defaults are.
  const namesCases = options.ids !== undefined || options.lastFailures !== undefined;
  if (namesCases || options.keys?.length) defaults.keys = [];
  defaults.skipTags = namesCases ? [] : defaults.skipTags?.filter((tag) => !options.tags?.includes(tag));
  return toImplementation(settingsFrom(options, 'custom'), defaults, process.cwd());
}

/** The options that override the config for every implementation. */
export function overridesOf(options: ImplementationOptions): Partial<Implementation> {
  return settingsFrom(options, 'all') as Partial<Implementation>;
}

/** Refuses flags that do not go together, and a program that does not exist. */
export function checkCustomOptions(options: RunOptions, host: Host): void {
  const stated = settingsFrom(options, 'custom');
  const [kind, secondKind] = statedNames(KIND_SETTINGS, stated);
  const namesOthers = options.languages?.some((name) => name !== CUSTOM_NAME);
  const rival = secondKind ?? (namesOthers ? 'lang' : undefined);
  if (kind && rival) {
    const cause = `--${kind} tests only what it names, so --${rival} cannot go with it`;
    throw new ConformError({ cause, fix: 'Give one of them.' });
  }
  if (!kind) refuseFlags(statedNames(COMMON_SETTINGS, stated), '--command, --python or --js');
  if (kind !== 'command') refuseFlags(statedNames(PROGRAM_SETTINGS, stated), '--command');
  if (!kind || kind === 'command') refuseFlags(statedNames(FUNCTION_SETTINGS, stated), '--python or --js');

  // The command line has checked its values, but a caller of the API may not have.
  for (const key of ['python', 'js'] as const) {
    const checked = options[key] === undefined ? undefined : safeParse(KIND_SETTINGS[key].flag.schema, options[key]);
    if (checked?.issues) throw new ConformError(explainIssue(checked.issues[0], quote(key)));
  }
  if (options.command !== undefined) checkProgramExists(toWords(options.command)[0] ?? '', host);
}

/** The options that are settings of the custom implementation alone, or of all implementations. */
function settingsFrom(options: ImplementationOptions, scope: 'custom' | 'all'): ImplementationSettings {
  const settings: Record<string, unknown> = {};
  for (const [key, { flag }] of Object.entries<ImplementationSetting>(settingsWith('flag'))) {
    const value = options[key as keyof ImplementationOptions];
    if (value !== undefined && scope === (flag?.overridesAll ? 'all' : 'custom')) settings[key] = value;
  }
  return settings;
}

function refuseFlags(names: readonly string[], owner: string): void {
  throwIfAny(
    names.map((name) => ({
      cause: `--${name} applies only to ${owner}`,
      fix: `Add ${owner}, or set "${name}" in the config.`,
    })),
  );
}

function checkProgramExists(program: string, { env }: Host): void {
  if (programExists(findProgram(program, { cwd: process.cwd(), env }) ?? '')) return;
  const fix = 'Name a program on PATH, or give its path, as in ./driver. Quote a path that has spaces.';
  throw new ConformError({ cause: `the command ${quote(program)} was not found`, fix });
}
