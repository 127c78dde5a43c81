import type { CliContext } from './context.js';
import { DEFAULT_OUT, type Flags } from './flags.js';
import type { Reporting } from './write-reports.js';

export function toReporting(
  { out = DEFAULT_OUT, reporter = ['terminal'], verbose }: Flags,
  cli: CliContext,
): Reporting {
  return { out, reporters: reporter, verbose: Boolean(verbose) || cli.isDebugging };
}
