import { printable } from '../../support/printable.js';
import { formatCount } from '../../support/words.js';
import { emptyScore, scoreText } from '../scores/score.js';
import { type Row, type Scorecard, sumRows } from '../scores/scorecard.js';
import { padding, widest, widthOf } from './columns.js';
import { paintScore, type Terminal } from './paint.js';

/** For more implementations than fit side by side: a line for each, with the suites in which it fails most. */
export function renderImplementationList(names: string[], { suites }: Scorecard, terminal: Terminal): string[] {
  const { scores } = sumRows('', suites);
  const nameWidth = widest(names);
  const scoreWidth = widest(scores.map(scoreText));
  const room = terminal.verbose ? Number.POSITIVE_INFINITY : terminal.width - nameWidth - scoreWidth - 2;
  return names.map((name, column) => {
    const score = scores[column] ?? emptyScore();
    const text = scoreText(score);
    const cell = padding(text, scoreWidth) + paintScore(text, score, terminal.colors);
    return `${name}${padding(name, nameWidth)}  ${cell}${terminal.colors.dim(worstSuites(suites, column, room))}`;
  });
}

/** Such as "  ref.json 12✗  enum.json 3✗", as many as there is room for. */
function worstSuites(suites: readonly Row[], column: number, room: number): string {
  const failures = suites.map(({ label, scores }) => ({ label, count: scores[column]?.failing ?? 0 }));
  let text = '';
  for (const { label, count } of failures.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count)) {
    const item = `  ${printable(label)} ${formatCount(count)}✗`;
    room -= widthOf(item);
    if (room < 0) break;
    text += item;
  }
  return text;
}
