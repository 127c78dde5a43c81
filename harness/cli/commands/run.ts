import { type PlanOptions, planRun } from '../../plan/plan.js';
import { lastResultsFile, readResults } from '../../results/file.js';
import { isFailure } from '../../results/tally.js';
import { ConformError } from '../../support/errors.js';
import { statOf } from '../../support/paths.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../exit-codes.js';
import type { Flags } from '../flags.js';
import { toReporting } from '../reporting.js';
import { runAndReport } from '../run-and-report.js';
import { toRunOptions } from '../run-options.js';
import { withdrawReports } from '../withdraw-reports.js';
import { updateFirst } from './update.js';
import { watch } from './watch.js';

export async function run(words: string[], flags: Flags, cli: CliContext): Promise<number> {
  const reporting = toReporting(flags, cli);
  withdrawReports(reporting.out);
  const asked = toRunOptions(words, flags, cli);
  const options = flags.failed ? narrowToLastFailures(asked, reporting.out) : asked;
  if (flags.watch) return watch(options, reporting, cli);
  const update = flags.update ? await updateFirst(options, flags, cli) : undefined;
  if (update && !update.isComplete) return EXIT.failed;
  const updating = flags.updateKnownFailures ? 'known-failures' : undefined;
  return runAndReport(planRun({ ...options, updating, updated: update?.updated }, cli.host), reporting, cli);
}

function narrowToLastFailures(options: PlanOptions, out: string): PlanOptions {
  const file = lastResultsFile(out);
  if (!statOf(file))
    throw new ConformError({
      file,
      cause: '--failed found no earlier run',
      fix: 'Run once without it, with the same --out.',
    });
  const failures = readResults(file).cases.flatMap(({ id, results }) =>
    Object.entries(results).flatMap(([name, { status }]) => (isFailure(status) ? { id, name } : [])),
  );
  if (failures.length === 0)
    throw new ConformError({ file, cause: 'no case failed in the last run', fix: 'Run without --failed.' });
  const ids = new Set(failures.map(({ id }) => id));
  const names = new Set(failures.map(({ name }) => name));
  return {
    ...options,
    narrow: {
      wantsCase: ({ id }) => ids.has(id),
      wantsImplementation: ({ name }) => names.has(name),
    },
  };
}
