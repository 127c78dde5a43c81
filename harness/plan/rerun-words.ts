import { displayPath } from '../support/paths.js';
import { shellQuote } from '../support/shell-quote.js';
import type { Plan } from './plan.js';

/** The arguments that set a run up the same way again, without its filters. */
export function rerunWords({ options, loaded, config }: Plan, paths = loaded.addedPaths): string[] {
  const { command, from, knownFailures } = options;
  const flags = {
    '--config': options.config && displayPath(options.config),
    '--preset': options.preset,
    '--from': from && displayPath(from),
    '--command': typeof command === 'object' ? shellQuote(command) : command,
    '--protocol': options.protocol,
    '--reject-exit-code': options.rejectExitCodes?.join(),
    '--python': options.python,
    '--js': options.js,
    '--refuses': options.refuses?.join(),
    '--arguments': options.arguments?.join(),
    '--input-as': options.inputAs,
    '--output-as': options.outputAs,
    '--compare-options': options.compareOptions?.join(),
    '--messages': options.messages && displayPath(options.messages),
    '--timeout': options.timeout,
    '--max-output': options.maxOutput,
    '--known-failures': knownFailures && displayPath(knownFailures),
  };
  const given = Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)]));
  // These filters also say which version to hold an implementation to.
  const heldTo = (options.tags ?? []).filter((tag) => config.exclusiveTags.flat().includes(tag));
  return [
    ...given,
    ...heldTo.flatMap((tag) => ['--tag', tag]),
    ...paths.map((path) => displayPath(path).replace(/^-/, './-')),
  ];
}
