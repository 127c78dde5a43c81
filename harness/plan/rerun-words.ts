import { type ImplementationSetting, settingsWith } from '../config/implementation-settings.js';
import { settingName } from '../settings/table.js';
import { displayPath } from '../support/paths.js';
import { shellQuote } from '../support/shell-quote.js';
import type { ImplementationOptions } from './options.js';
import type { Plan } from './plan.js';

/** The arguments that set a run up the same way again, without its filters. */
export function rerunWords({ options, loaded, config }: Plan, paths = loaded.addedPaths): string[] {
  const pathOf = (path: string | undefined): string | undefined => path && displayPath(path);
  const flags = {
    '--config': pathOf(options.config),
    '--preset': options.preset,
    '--from': pathOf(options.from),
    ...implementationFlags(options),
    '--known-failures': pathOf(options.knownFailures),
  };
  const given = Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [flag, value]));
  // These filters also say which version to test an implementation on.
  const testedOn = (options.tags ?? []).filter((tag) => config.exclusiveTags.flat().includes(tag));
  return [
    ...given,
    ...testedOn.flatMap((tag) => ['--tag', tag]),
    ...paths.map((path) => displayPath(path).replace(/^-/, './-')),
  ];
}

function implementationFlags(options: ImplementationOptions): Record<string, string> {
  const flags: Record<string, string> = {};
  for (const [key, declared] of Object.entries<ImplementationSetting>(settingsWith('flag'))) {
    const value = options[key as keyof ImplementationOptions];
    if (value !== undefined) flags[`--${settingName(key, declared)}`] = flagValue(value, declared);
  }
  return flags;
}

function flagValue(value: unknown, { flag, isPath }: ImplementationSetting): string {
  if (!Array.isArray(value)) return isPath ? displayPath(String(value)) : String(value);
  return flag?.isList ? value.join(',') : shellQuote(value);
}
