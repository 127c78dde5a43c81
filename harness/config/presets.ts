import { existsSync, readdirSync } from 'node:fs';
import { ConformError, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { packagePath } from '../support/package-path.js';

export const CONFIG_NAME = 'conformance.yaml';

export const DEFAULT_PRESET = 'terrace';

/** A preset is any folder under adapters/ that has a config. */
export function presetNames(): string[] {
  return readdirSync(packagePath('adapters')).filter((name) => existsSync(packagePath('adapters', name, CONFIG_NAME)));
}

export function presetFile(name: string): string {
  const names = presetNames();
  if (names.includes(name)) return packagePath('adapters', name, CONFIG_NAME);
  throw new ConformError({ cause: `unknown preset ${quote(name)}`, fix: suggest(name, names, 'presets') });
}
