import { gradeOf, STATUSES, type Status, statusInfo } from '../../../results/statuses.js';
import type { ScoreGrade } from '../../scores/score.js';
import type { Cell } from '../page-data.js';
import { element } from './dom.js';

/** The CSS class of each grade. */
export const TONES: Record<ScoreGrade, string> = {
  failing: 'bad',
  known: 'known',
  passed: 'good',
  skipped: 'quiet',
  absent: 'quiet',
};

export function mark(cell: Cell | undefined): HTMLElement {
  const tone = cell && !cell.unreached ? toneOf(cell.status) : 'quiet';
  const words = cellWords(cell);
  return element('span', { class: `mark ${tone}`, role: 'img', 'aria-label': words, title: words }, [cellSymbol(cell)]);
}

function cellSymbol(cell: Cell | undefined): string {
  if (!cell) return '·';
  return cell.unreached ? '○' : statusInfo(cell.status).symbol;
}

export function cellWords(cell: Cell | undefined): string {
  if (!cell) return 'does not apply';
  return cell.unreached ? 'not reached' : statusInfo(cell.status).words;
}

export function toneOf(status: Status): string {
  return TONES[gradeOf(status)];
}

/** Explains each kind of mark among these cells, once. */
export function legend(cells: readonly (Cell | undefined)[]): HTMLElement[] {
  const kinds = [...new Map(cells.map((cell) => [cellWords(cell), cell]))];
  const rank = (cell?: Cell): number => (cell && !cell.unreached ? STATUSES.indexOf(cell.status) : STATUSES.length);
  kinds.sort(([, one], [, other]) => rank(one) - rank(other));
  return kinds.map(([words, cell]) => {
    const symbol = mark(cell);
    symbol.setAttribute('aria-hidden', 'true');
    return element('li', {}, [symbol, words]);
  });
}
