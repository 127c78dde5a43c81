import { type Config, CUSTOM_NAME, type Implementation } from '../config/config.js';
import type { Host } from '../execute/process/host.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { customImplementation } from './custom-implementation.js';
import { tagsHeldTo } from './exclusive-tags.js';
import type { RunOptions } from './options.js';

export interface SelectedImplementations {
  implementations: Implementation[];
  /** The same object as one of `implementations`, when it is under test too. */
  reference: Implementation | undefined;
}

export function selectImplementations(config: Config, options: RunOptions, host: Host): SelectedImplementations {
  const custom = customImplementation(config, options, host);
  const chosen = custom ? [custom] : namedImplementations(config, options);
  const override = (implementation: Implementation): Implementation => ({
    ...implementation,
    timeout: options.timeout ?? implementation.timeout,
    maxOutput: options.maxOutput ?? implementation.maxOutput,
    heldTo: tagsHeldTo(implementation, config.exclusiveTags, options.tags ?? []),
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

function namedImplementations(config: Config, { languages }: RunOptions): Implementation[] {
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
    unknown.map((name) => ({ cause: `unknown language ${quote(name)}`, fix: suggest(name, names, 'languages') })),
  );
  return available.filter(({ name }) => languages.includes(name));
}
