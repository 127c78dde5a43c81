import type { Comparison } from '../../results/compare.js';
import type { Results } from '../../results/types.js';
import { formatCount } from '../../support/words.js';
import { describeCounts, sectionsOf } from '../wording/changes.js';
import { firstLines, indent, joinBlocks, type Terminal } from './paint.js';
import { renderNotes, renderProblems } from './summary.js';

const MAX_LISTED = 50;

export function renderComparison(comparison: Comparison, head: Results, { colors, verbose }: Terminal): string {
  const paints = { bad: colors.red, doubtful: colors.yellow, good: colors.green };
  return joinBlocks([
    comparison.newProblems.flatMap((implementation) => renderProblems(implementation, colors, verbose)),
    ...sectionsOf(comparison, verbose).map(({ title, tone, count, lines }) => [
      colors.bold(paints[tone](`${title} (${formatCount(count)})`)),
      ...indent(firstLines(lines, verbose ? undefined : MAX_LISTED)),
    ]),
    [...renderNotes(head, colors), describeCounts(comparison)],
  ]);
}
