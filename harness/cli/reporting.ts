import { DEFAULT_OUT, type Flags } from './flags.js';
import type { Shell } from './shell.js';
import type { Reporting } from './write-reports.js';

export function toReporting({ out = DEFAULT_OUT, reporter = ['terminal'], verbose }: Flags, shell: Shell): Reporting {
  return { out, reporters: reporter, verbose: Boolean(verbose) || shell.isDebugging };
}
