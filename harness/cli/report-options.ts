import type { CliContext } from './context.js';
import { DEFAULT_OUT, type Flags } from './flags.js';
import type { ReportOptions } from './write-reports.js';

/** For a pipe or a log, which has no width of its own. */
const DEFAULT_WIDTH = 100;

export function toReportOptions(
  { out = DEFAULT_OUT, reporter = ['terminal'], verbose, github = true }: Flags,
  cli: CliContext,
): ReportOptions {
  const { env } = cli.host;
  const wantsGithub = github && (reporter.includes('github') || env.GITHUB_ACTIONS === 'true');
  const others = reporter.filter((name) => name !== 'github');
  return {
    out,
    reporters: wantsGithub ? [...others, 'github'] : others,
    verbose: Boolean(verbose) || cli.isDebugging,
    // A window may be resized under --watch.
    get width() {
      return process.stdout.columns || Number.parseInt(env.COLUMNS ?? '', 10) || DEFAULT_WIDTH;
    },
  };
}
