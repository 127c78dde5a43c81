import { loadKnownFailures } from '../plan/known-failures.js';
import type { Plan } from '../plan/plan.js';
import { rerunWords } from '../plan/rerun-words.js';
import { verdictOf } from '../results/verdict.js';
import { assembleResults } from '../run/assemble.js';
import { type ExecuteOptions, executePlan } from '../run/execute-plan.js';
import type { ImplementationRun } from '../run/implementation-run.js';
import { recordKnownFailures } from '../run/record-known-failures.js';
import { nothingChecked } from '../run/run-plan.js';
import { displayPath } from '../support/paths.js';
import { printable } from '../support/printable.js';
import { type CliContext, EXIT, printError } from './context.js';
import { withProgress } from './progress.js';
import { earlyFailures, progressLines } from './run-progress.js';
import { type ReportOptions, writeReports } from './write-reports.js';

interface WatchHooks extends Pick<ExecuteOptions, 'recall'> {
  onExecuted?: (runs: readonly ImplementationRun[]) => void;
}

/** Runs a plan with live progress, writes its reports, and returns the exit code. */
export async function runAndReport(
  plan: Plan,
  reportOptions: ReportOptions,
  cli: CliContext,
  hooks: WatchHooks = {},
): Promise<number> {
  let runs: readonly ImplementationRun[] = [];
  const onStart = (started: readonly ImplementationRun[]): void => {
    runs = started;
  };
  const wantTimes = reportOptions.verbose || reportOptions.reporters.includes('html');
  const newFailures = earlyFailures(plan, cli.colors);
  const execution = await withProgress(
    cli,
    (spinner) => progressLines(runs, spinner, cli.colors),
    () => executePlan(plan, { onStart, wantTimes, recall: hooks.recall }),
    () => newFailures(runs),
  );
  hooks.onExecuted?.(runs);

  const isRecording = plan.options.updating === 'known-failures' && !execution.stopped;
  const isRecorded = isRecording && recordAndPrint(plan, runs, cli);
  const judged = isRecorded ? { ...plan, known: loadKnownFailures(plan) } : plan;
  const results = assembleResults(judged, execution, [...cli.invocation, ...rerunWords(plan)]);
  writeReports(results, reportOptions, cli);
  const verdict = verdictOf(results);
  if (verdict === 'untrusted') printError(nothingChecked(), cli);
  return verdict === 'passed' && isRecording && !isRecorded ? EXIT.failed : EXIT[verdict];
}

/** Returns whether the known-failures file is now up to date. */
function recordAndPrint(plan: Plan, runs: readonly ImplementationRun[], cli: CliContext): boolean {
  const { added, removed, left } = recordKnownFailures(plan, runs);
  const file = displayPath(plan.known?.file ?? '');
  if (left) cli.print(`${cli.colors.red(printable(`✗ ${file} was left as it was: ${left}`))}\n\n`);
  else cli.print(`${printable(file)}: ${added} added, ${removed} removed\n\n`);
  return !left;
}
