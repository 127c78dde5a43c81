import { displayPath } from '../support/paths.js';
import { shellQuote } from '../support/shell-quote.js';
import type { RunOptions } from './options.js';

/** The arguments that set a run up the same way again, without its filters. */
export function rerunWords(options: RunOptions): string[] {
  const { config, preset, suites = [], command, protocol, timeout, maxOutput, knownFailures } = options;
  const flags = {
    '--config': config && displayPath(config),
    '--preset': preset,
    '--command': typeof command === 'object' ? shellQuote(command) : command,
    '--protocol': protocol,
    '--timeout': timeout,
    '--max-output': maxOutput,
    '--known-failures': knownFailures && displayPath(knownFailures),
  };
  const given = Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)]));
  return [...given, ...suites.map((path) => displayPath(path).replace(/^-/, './-'))];
}
