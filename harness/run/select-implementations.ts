import { type Config, CUSTOM_NAME, defaultsAmong, type Implementation } from '../config/config.js';
import { splitCommand } from '../config/split-command.js';
import { findProgram } from '../execute/find-program.js';
import type { Host } from '../execute/host.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { statOf } from '../support/paths.js';
import type { RunOptions } from './options.js';

export interface Lineup {
  implementations: Implementation[];
  /** The same object as one of `implementations`, when it is under test too. */
  reference: Implementation | undefined;
}

export function selectImplementations(config: Config, options: RunOptions, host: Host): Lineup {
  const chosen =
    options.command === undefined
      ? namedImplementations(config, options)
      : [customImplementation(config, options, host)];
  const override = (implementation: Implementation): Implementation => ({
    ...implementation,
    timeout: options.timeout ?? implementation.timeout,
    maxOutput: options.maxOutput ?? implementation.maxOutput,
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

function namedImplementations(config: Config, { languages, protocol }: RunOptions): Implementation[] {
  if (protocol !== undefined) {
    const fix = 'Add --command, or set "protocol" in the config.';
    throw new ConformError({ cause: '--protocol applies only to --command', fix });
  }
  const { implementations, reference, file } = config;
  if (languages === undefined) {
    if (implementations.length > 0) return implementations;
    throw new ConformError({
      file,
      line: 1,
      cause: 'there is no implementation to test',
      fix: 'Add "implementations", or pass --command.',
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

function customImplementation(
  config: Config,
  { command = [], protocol, languages }: RunOptions,
  host: Host,
): Implementation {
  if (languages?.some((name) => name !== CUSTOM_NAME)) {
    throw new ConformError({
      cause: '--command tests only that command, so --lang cannot go with it',
      fix: 'Give one of them.',
    });
  }
  const words = typeof command === 'string' ? splitCommand(command) : [...command];
  const cwd = process.cwd();
  if (!statOf(findProgram(words[0] ?? '', { cwd, env: host.env }) ?? '')) {
    const fix = 'Name a program on PATH, or give its path, as in ./driver. Quote a path that has spaces.';
    throw new ConformError({ cause: `the command ${quote(words[0] ?? '')} was not found`, fix });
  }
  const peers = config.implementations.length > 0 ? config.implementations : (config.base?.implementations ?? []);
  return { ...defaultsAmong(peers), name: CUSTOM_NAME, command: words, cwd, protocol: protocol ?? 'oneshot' };
}
