import { countAll, countFailures, groupBySuite, type Tally, tally } from '../../results/tally.js';
import type { CaseResult, Results } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import type { Colors } from './paint.js';

interface Cell {
  text: string;
  paint: (text: string) => string;
}

const MAX_ROWS = 40;

/** Suite by implementation: how many of the cases that ran passed. A long table keeps only its failing rows. */
export function renderTable(results: Results, colors: Colors, verbose: boolean): string[] {
  const names = results.implementations.map(({ name }) => name);
  const rowOf = (label: string, cases: CaseResult[]) => ({ label, counts: names.map((name) => tally(cases, name)) });
  const suites = [...groupBySuite(results)].map(([suite, cases]) => rowOf(suite, cases));
  const shown =
    verbose || suites.length <= MAX_ROWS
      ? suites
      : suites.filter(({ counts }) => counts.some(countFailures)).slice(0, MAX_ROWS);
  const total =
    suites.length === 1
      ? []
      : [rowOf(shown.length < suites.length ? `all ${suites.length} suites` : 'total', results.cases)];

  const plain = (text: string): Cell => ({ text: printable(text), paint: String });
  const grid: Cell[][] = [
    ['', ...names].map((name) => ({ ...plain(name), paint: colors.bold })),
    ...[...shown, ...total].map(({ label, counts }) => [plain(label), ...counts.map((count) => cellOf(count, colors))]),
  ];
  const widths = (grid[0] ?? []).map((_, column) => Math.max(...grid.map((row) => row[column]?.text.length ?? 0)));
  const pad = ({ text, paint }: Cell, column: number): string => {
    const gap = ' '.repeat((widths[column] ?? 0) - text.length);
    return column === 0 ? text + gap : gap + paint(text);
  };
  return grid.map((row) => row.map(pad).join('  '));
}

function cellOf(counts: Tally, colors: Colors): Cell {
  const ran = countAll(counts) - counts.skipped;
  if (ran === 0)
    return { text: counts.skipped > 0 ? 'skipped' : '-', paint: counts.skipped > 0 ? colors.yellow : colors.dim };
  if (countFailures(counts) > 0) return { text: `${counts.passed}/${ran} ✗`, paint: colors.red };
  if (counts.passed < ran) return { text: `${counts.passed}/${ran} ~`, paint: colors.yellow };
  return { text: `${ran} ✓`, paint: colors.green };
}
