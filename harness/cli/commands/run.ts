import { planRun } from '../../plan/plan.js';
import { lastFailures } from '../../results/last-failures.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../context.js';
import type { Flags } from '../flags.js';
import { toReportOptions } from '../report-options.js';
import { runAndReport } from '../run-and-report.js';
import { toRunOptions } from '../run-options.js';
import { withdrawReports } from '../withdraw-reports.js';
import { updateFirst } from './update.js';
import { watch } from './watch.js';

export async function run(words: string[], flags: Flags, cli: CliContext): Promise<number> {
  const reportOptions = toReportOptions(flags, cli);
  withdrawReports(reportOptions.out);
  const asked = toRunOptions(words, flags, cli);
  const options = flags.failed ? { ...asked, lastFailures: lastFailures(reportOptions.out) } : asked;
  if (flags.watch) return watch(options, reportOptions, cli);
  const update = flags.update ? await updateFirst(options, flags, cli) : undefined;
  if (update && !update.isComplete) return EXIT.failed;
  const updating = flags.updateKnownFailures ? 'known-failures' : undefined;
  return runAndReport(planRun({ ...options, updating, updated: update?.updated }, cli.host), reportOptions, cli);
}
