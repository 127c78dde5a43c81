import { tally } from '../../results/tally.js';
import type { ImplementationResult, Results } from '../../results/types.js';
import { type Verdict, verdictOf } from '../../results/verdict.js';
import { printable, printableLines } from '../../support/printable.js';
import { formatDuration, plural } from '../../support/words.js';
import { describeTally, explainProblem, problemHeadline, staleHeadline } from '../wording/explain.js';
import { notesOf } from '../wording/notices.js';
import { describeReason, reasonsFor } from '../wording/reasons.js';
import { renderFailures } from './failures.js';
import { type Colors, firstLines, indent, joinBlocks, paintLines, type Terminal } from './paint.js';
import { renderTable } from './table.js';

const MAX_LISTED = 10;
const MAX_SKIP_REASONS = 5;

/** The terminal report. What matters most comes last, since that stays on the screen. */
export function renderTerminal(results: Results, terminal: Terminal): string {
  const { colors, verbose } = terminal;
  const { implementations } = results;
  const isSkipped = ({ problem }: ImplementationResult): boolean => problem?.kind === 'missing-toolchain';
  return joinBlocks([
    ...renderFailures(results, terminal),
    ...implementations
      .filter((implementation) => !isSkipped(implementation))
      .map((implementation) => renderProblems(implementation, colors, verbose)),
    firstLines(renderWarnings(results, colors), verbose ? undefined : MAX_LISTED),
    ...(verbose ? implementations.map((implementation) => renderTimes(implementation, colors)) : []),
    results.cases.length > 0 ? renderTable(results, terminal) : [],
    firstLines(renderSkips(results, colors), verbose ? undefined : MAX_SKIP_REASONS),
    implementations
      .filter(isSkipped)
      .map((implementation) => colors.bold(colors.yellow(`! ${problemHeadline(implementation)}`))),
    [...renderNotes(results, colors), renderVerdict(results, colors)],
  ]);
}

/** What is printed when the terminal report was not asked for. */
export function renderBrief(results: Results, colors: Colors): string {
  const warnings = firstLines(renderWarnings(results, colors), MAX_LISTED);
  return joinBlocks([[...warnings, ...renderNotes(results, colors), renderVerdict(results, colors)]]);
}

export function renderProblems(implementation: ImplementationResult, colors: Colors, verbose = true): string[] {
  const { name, problem, stale = [] } = implementation;
  const entries = stale.map((entry) =>
    colors.red(`✗ ${printable(entry.file)}:${entry.line}: stale entry for ${staleHeadline(name, entry)}`),
  );
  return [
    ...(problem ? [colors.red(`✗ ${problemHeadline(implementation)}`)] : []),
    ...indent(paintLines(explainProblem(implementation), colors)),
    ...firstLines(entries, verbose ? undefined : MAX_LISTED),
  ];
}

export function renderNotes(results: Results, colors: Colors): string[] {
  return notesOf(results).map(({ headline }) => `${colors.cyan('note:')} ${headline}`);
}

function renderWarnings({ run }: Results, colors: Colors): string[] {
  return (run?.warnings ?? []).map((warning) => `${colors.yellow('warning:')} ${printableLines(warning)}`);
}

function renderSkips(results: Results, colors: Colors): string[] {
  return reasonsFor('skipped', results).map((reason) => `${colors.yellow('skipped:')} ${describeReason(reason)}`);
}

function renderTimes({ name, version, durationMs, slowest = [] }: ImplementationResult, colors: Colors): string[] {
  if (durationMs === undefined || slowest.length === 0) return [];
  return [
    `${colors.bold(printable(name))}${version ? ` (${printable(version)})` : ''} took ${formatDuration(durationMs)}; its slowest cases:`,
    ...slowest.map(
      ({ id, ms, estimated }) => `${`${estimated ? '~' : ''}${formatDuration(ms)}`.padStart(11)}  ${printable(id)}`,
    ),
  ];
}

function renderVerdict(results: Results, colors: Colors): string {
  const counts = tally(results.cases);
  const { run, cases } = results;
  const verdicts: Record<Verdict, string> = {
    passed: colors.green('PASS'),
    failed: colors.red('FAIL'),
    untrusted: colors.yellow('NOTHING CHECKED'),
    interrupted: colors.yellow('INTERRUPTED'),
  };
  const remarks = [
    plural(cases.length, 'case'),
    ...(run?.shard ? [`shard ${run.shard.index}/${run.shard.total}`] : []),
    ...(run?.stopped === 'bail' ? ['stopped at the first failure'] : []),
    ...(run ? [formatDuration(run.durationMs)] : []),
  ];
  return `${colors.bold(verdicts[verdictOf(results, counts)])}  ${describeTally(counts)} ${colors.dim(`(${remarks.join(', ')})`)}`;
}
