import type { Grade } from '../../results/statuses.js';
import { countGrade, tally } from '../../results/tally.js';
import type { ImplementationResult, Results } from '../../results/types.js';
import type { Verdict } from '../../results/verdict.js';
import { implementationVerdict } from '../../results/verdict.js';
import { formatCount, formatDuration } from '../../support/words.js';
import { passRate, type Score, scoreText, worstGrade } from '../scores/score.js';
import { type Row, scorecardOf } from '../scores/scorecard.js';
import { shortenScorecard } from '../scores/shorten-scorecard.js';
import { displayName } from '../wording/names.js';
import { codeSpan } from './code.js';

export const VERDICT_MARKS: Record<Verdict, string> = { passed: '✅', failed: '❌', untrusted: '⚠️', interrupted: '⚠️' };

const GRADE_COLUMNS: Record<Grade, string> = {
  passed: 'Passed',
  failing: 'Failing',
  known: 'Known to fail',
  skipped: 'Skipped',
};
const MAX_SCORECARD_ROWS = 30;

export function implementationTable(results: Results): string {
  if (results.implementations.length === 0) return '';
  const head = ['Implementation', 'Version', 'Pass rate', ...Object.values(GRADE_COLUMNS), 'Time'];
  const rows = results.implementations.map((implementation) => implementationRow(results, implementation));
  return table(head, rows, 2);
}

/** A table by suite, unless there is only one, and a table by tag. */
export function scorecardTables(results: Results): string[] {
  const { suites, tags } = shortenScorecard(scorecardOf(results), MAX_SCORECARD_ROWS);
  const names = results.implementations.map(displayName).map(codeSpan);
  const cellsOf = ({ label, scores }: Row): string[] => [codeSpan(label), ...scores.map(scoreCell)];
  return [
    ...(suites.length > 1 ? [table(['Suite', ...names], suites.map(cellsOf), 1)] : []),
    ...(tags.length > 0 ? [table(['Tag', ...names], tags.map(cellsOf), 1)] : []),
  ];
}

function implementationRow(results: Results, implementation: ImplementationResult): string[] {
  const { name, version, durationMs } = implementation;
  const counts = tally(results.cases, name);
  const verdict = implementationVerdict(results, implementation, counts);
  return [
    `${verdict === 'passed' ? '' : `${VERDICT_MARKS[verdict]} `}${codeSpan(displayName(implementation))}`,
    codeSpan(version),
    passRate(counts),
    ...Object.keys(GRADE_COLUMNS).map((grade) => formatCount(countGrade(counts, grade as Grade))),
    durationMs === undefined ? '' : formatDuration(durationMs),
  ];
}

function scoreCell(score: Score): string {
  return worstGrade(score) === 'failing' ? `**${scoreText(score)}**` : scoreText(score);
}

/** The first `textColumns` are aligned left, and the others, which hold numbers, right. */
function table(head: readonly string[], rows: readonly string[][], textColumns: number): string {
  const alignment = head.map((_, column) => (column < textColumns ? ':--' : '--:'));
  const lines = [head, alignment, ...rows].map((cells) => cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | '));
  return `${lines.map((line) => `| ${line} |\n`).join('')}\n`;
}
