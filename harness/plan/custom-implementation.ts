import { type Config, CUSTOM_NAME, type Implementation } from '../config/config.js';
import { standInDefaults, toImplementation } from '../config/implementation.js';
import { checkTarget, type ImplementationSettings } from '../config/implementation-schema.js';
import { splitCommand } from '../config/split-command.js';
import { findProgram, programExists } from '../execute/process/find-program.js';
import type { Host } from '../execute/process/host.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import type { RunOptions } from './options.js';

/** The implementation that --command, --python or --js names, if one does. */
export function customImplementation(config: Config, options: RunOptions, host: Host): Implementation | undefined {
  checkFlags(options);
  if (!hasCustomImplementation(options)) return undefined;
  const cwd = process.cwd();
  const list = <Item>(items: readonly Item[] | undefined): Item[] | undefined => items && [...items];
  const settings: ImplementationSettings = {
    command: typeof options.command === 'string' ? splitCommand(options.command) : list(options.command),
    protocol: options.protocol,
    'reject-exit-code': list(options.rejectExitCodes),
    'compare-options': list(options.compareOptions),
    messages: options.messages,
    python: options.python === undefined ? undefined : checkTarget(options.python),
    js: options.js === undefined ? undefined : checkTarget(options.js),
    refuses: list(options.refuses),
    arguments: list(options.arguments),
    'input-as': options.inputAs,
    'output-as': options.outputAs,
    // Asking for a case, a key or a tag says that it is supported, whatever the config's defaults.
    keys: options.keys?.length || options.ids ? [] : undefined,
    'skip-tags': options.ids ? [] : config.defaults.skipTags.filter((tag) => !options.tags?.includes(tag)),
  };
  const program = settings.command && (settings.command[0] ?? '');
  if (program !== undefined && !programExists(findProgram(program, { cwd, env: host.env }) ?? '')) {
    const fix = 'Name a program on PATH, or give its path, as in ./driver. Quote a path that has spaces.';
    throw new ConformError({ cause: `the command ${quote(program)} was not found`, fix });
  }
  return toImplementation(settings, standInDefaults(config), cwd);
}

export function hasCustomImplementation({
  command,
  python,
  js,
}: Pick<RunOptions, 'command' | 'python' | 'js'>): boolean {
  return (command ?? python ?? js) !== undefined;
}

function checkFlags(options: RunOptions): void {
  const [kind, another] = givenFlags({ '--command': options.command, '--python': options.python, '--js': options.js });
  const rival = another ?? (options.languages?.some((name) => name !== CUSTOM_NAME) ? '--lang' : undefined);
  if (kind && rival) {
    const cause = `${kind} tests only what it names, so ${rival} cannot go with it`;
    throw new ConformError({ cause, fix: 'Give one of them.' });
  }
  const {
    compareOptions,
    messages,
    protocol,
    rejectExitCodes,
    refuses,
    arguments: members,
    inputAs,
    outputAs,
  } = options;
  const forAny = { '--compare-options': compareOptions, '--messages': messages };
  const forCommand = { '--protocol': protocol, '--reject-exit-code': rejectExitCodes };
  const forFunction = { '--refuses': refuses, '--arguments': members, '--input-as': inputAs, '--output-as': outputAs };
  if (!kind) refuseFlags(forAny, '--command, --python or --js');
  if (kind !== '--command') refuseFlags(forCommand, '--command');
  if (kind !== '--python' && kind !== '--js') refuseFlags(forFunction, '--python or --js');
}

function refuseFlags(flags: Record<string, unknown>, owner: string): void {
  throwIfAny(
    givenFlags(flags).map((flag) => ({
      cause: `${flag} applies only to ${owner}`,
      fix: `Add ${owner}, or set "${flag.slice(2)}" in the config.`,
    })),
  );
}

function givenFlags(flags: Record<string, unknown>): string[] {
  return Object.keys(flags).filter((flag) => flags[flag] !== undefined);
}
