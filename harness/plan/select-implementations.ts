import type { Config } from '../config/config.js';
import type { Implementation } from '../config/implementation.js';
import { CUSTOM_NAME } from '../results/types.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { overridesOf } from './custom-implementation.js';
import { tagsTestedOn } from './exclusive-tags.js';
import type { PlanOptions, RunOptions } from './options.js';
import { withConverter } from './values-converter.js';

export interface SelectedImplementations {
  implementations: Implementation[];
  /** The same object as one of `implementations`, when it is under test too. */
  reference: Implementation | undefined;
}

/** The implementations that a run asks. `custom` is the one that --command, --python or --js names. */
export function selectImplementations(
  config: Config,
  options: PlanOptions,
  custom: Implementation | undefined,
): SelectedImplementations {
  const named = custom ? [custom] : namedImplementations(config, options);
  const chosen = named.filter(({ name }) => options.lastFailures?.names.has(name) ?? true);
  const override = (implementation: Implementation): Implementation => ({
    ...withConverter(implementation, config),
    ...overridesOf(options),
    testedOn: tagsTestedOn(implementation, config.exclusiveTags, options.tags ?? []),
  });
  const implementations = chosen.map(override);
  const reference =
    config.reference && (implementations[chosen.indexOf(config.reference)] ?? override(config.reference));
  return { implementations, reference };
}

/** Every name that a suite or a known-failures file may use. */
export function implementationNames({ implementations, base }: Config): string[] {
  return [
    ...new Set([...implementations, ...(base?.implementations ?? [])].map(({ name }) => name).concat(CUSTOM_NAME)),
  ];
}

/** The config's implementations, or those that --lang names. */
export function namedImplementations(config: Config, { languages }: RunOptions): Implementation[] {
  const { implementations, reference, file } = config;
  if (languages === undefined) {
    if (implementations.length > 0) return implementations;
    throw new ConformError({
      file,
      line: 1,
      cause: 'there is no implementation to test',
      fix: 'Add "implementations", or pass --command, --python or --js.',
    });
  }
  const inherited = reference && !implementations.some(({ name }) => name === reference.name) ? [reference] : [];
  const available = [...inherited, ...implementations];
  const names = available.map(({ name }) => name);
  const unknown = (languages.length === 0 ? [''] : languages).filter((name) => !names.includes(name));
  throwIfAny(
    unknown.map((name) => ({
      cause: `unknown implementation ${quote(name)}`,
      fix: suggest(name, names, 'implementations'),
    })),
  );
  return available.filter(({ name }) => languages.includes(name));
}
