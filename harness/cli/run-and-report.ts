import type { Colors } from '../report/terminal/paint.js';
import { verdictOf } from '../results/verdict.js';
import { assembleResults } from '../run/assemble.js';
import type { Column } from '../run/column.js';
import { type ExecuteOptions, executePlan } from '../run/execute-plan.js';
import { loadKnownFailures, type Plan } from '../run/plan.js';
import { recordKnownFailures } from '../run/record-known-failures.js';
import { rerunWords } from '../run/rerun-words.js';
import { nothingChecked } from '../run/run-plan.js';
import { displayPath } from '../support/paths.js';
import { printable } from '../support/printable.js';
import { formatCount } from '../support/words.js';
import { EXIT } from './exit-codes.js';
import { withProgress } from './progress.js';
import { printError, type Shell } from './shell.js';
import { type Reporting, writeReports } from './write-reports.js';

interface WatchHooks extends Pick<ExecuteOptions, 'recall'> {
  onExecuted?: (columns: readonly Column[]) => void;
}

const BAR_WIDTH = 20;

/** Runs a plan with live progress, writes its reports, and returns the exit code. */
export async function runAndReport(
  plan: Plan,
  reporting: Reporting,
  shell: Shell,
  hooks: WatchHooks = {},
): Promise<number> {
  let columns: readonly Column[] = [];
  const onStart = (started: readonly Column[]): void => {
    columns = started;
  };
  const wantTimes = reporting.verbose || reporting.reporters.includes('html');
  const execution = await withProgress(
    shell,
    (spinner) => progressLines(columns, spinner, shell.colors),
    () => executePlan(plan, { onStart, wantTimes, recall: hooks.recall }),
  );
  hooks.onExecuted?.(columns);

  const isRecording = plan.options.updating === 'known-failures' && !execution.stopped;
  const judged = isRecording ? withUpdatedKnownFailures(plan, columns, shell) : plan;
  const results = assembleResults(judged, execution, [...shell.invocation, ...rerunWords(plan.options)]);
  writeReports(results, reporting, shell);
  const verdict = verdictOf(results);
  if (verdict === 'untrusted') printError(nothingChecked(), shell);
  return EXIT[verdict];
}

function withUpdatedKnownFailures(plan: Plan, columns: readonly Column[], shell: Shell): Plan {
  const { added, removed } = recordKnownFailures(plan, columns);
  shell.print(`${printable(displayPath(plan.known?.file ?? ''))}: ${added} added, ${removed} removed\n\n`);
  return { ...plan, known: loadKnownFailures(plan) };
}

function progressLines(columns: readonly Column[], spinner: string, colors: Colors): string[] {
  const width = Math.max(...columns.map(({ implementation }) => implementation.name.length));
  return columns.map(({ implementation, phase, asked, answered, failing, problem }) => {
    const name = printable(implementation.name).padEnd(width);
    if (problem) return `${colors.yellow('!')} ${name}  ${problem.kind.replace('-', ' ')}`;
    if (phase === 'waiting' || phase === 'building') return `${spinner} ${name}  ${colors.dim(phase)}`;
    const filled = Math.round((BAR_WIDTH * answered) / (asked || 1));
    const mark = phase !== 'done' ? spinner : failing.size > 0 ? colors.red('✗') : colors.green('✓');
    const failed = failing.size > 0 ? colors.red(`  ${formatCount(failing.size)} failed`) : '';
    return `${mark} ${name}  ${'━'.repeat(filled)}${colors.dim('─'.repeat(BAR_WIDTH - filled))} ${formatCount(answered)}/${formatCount(asked)}${failed}`;
  });
}
