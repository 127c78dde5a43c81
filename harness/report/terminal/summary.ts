import { tally } from '../../results/tally.js';
import type { ImplementationResult, Results } from '../../results/types.js';
import { type Verdict, verdictOf } from '../../results/verdict.js';
import { printable, printableLines } from '../../support/printable.js';
import { formatDuration, plural } from '../../support/words.js';
import { describeTally, explainProblem, problemHeadline, staleHeadline } from '../explain.js';
import { renderFailures } from './failures.js';
import { type Colors, indent, joinBlocks, paintLines } from './paint.js';
import { renderTable } from './table.js';

/** The terminal report. What matters most comes last, where the eye rests when a run ends. */
export function renderTerminal(results: Results, colors: Colors, verbose: boolean): string {
  const { implementations, run } = results;
  const isSkipped = ({ problem }: ImplementationResult): boolean => problem?.kind === 'missing-toolchain';
  return joinBlocks([
    ...renderFailures(results, colors, verbose),
    ...implementations
      .filter((implementation) => !isSkipped(implementation))
      .map((implementation) => renderProblems(implementation, colors)),
    (run?.warnings ?? []).map((warning) => `${colors.yellow('warning:')} ${printableLines(warning)}`),
    ...(verbose ? implementations.map((implementation) => renderTimes(implementation, colors)) : []),
    results.cases.length > 0 ? renderTable(results, colors, verbose) : [],
    implementations
      .filter(isSkipped)
      .map((implementation) => colors.bold(colors.yellow(`! ${problemHeadline(implementation)}`))),
    [renderVerdict(results, colors)],
  ]);
}

export function renderProblems(implementation: ImplementationResult, colors: Colors): string[] {
  const { name, problem, stale = [] } = implementation;
  return [
    ...(problem ? [colors.red(`✗ ${problemHeadline(implementation)}`)] : []),
    ...indent(paintLines(explainProblem(implementation), colors)),
    ...stale.map((entry) =>
      colors.red(`✗ ${printable(entry.file)}:${entry.line}: stale entry for ${staleHeadline(name, entry)}`),
    ),
  ];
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

export function renderVerdict(results: Results, colors: Colors): string {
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
