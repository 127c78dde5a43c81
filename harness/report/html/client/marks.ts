import { isFailure } from '../../../results/tally.js';
import { STATUSES, type Status } from '../../../results/types.js';
import { STATUS_WORDS } from '../../explain.js';
import type { Cell } from '../page-data.js';
import { element } from './dom.js';

// Each status has a shape of its own, so that colour is never the only cue.
const SYMBOLS: Record<Status, string> = {
  passed: '✓',
  failed: '✗',
  crashed: '↯',
  timeout: '◷',
  error: '!',
  skipped: '–',
  'known-failure': '≈',
  'unexpected-pass': '?',
};

export function mark(cell: Cell | undefined): HTMLElement {
  const symbol = !cell ? '·' : cell.unreached ? '○' : SYMBOLS[cell.status];
  const tone = cell && !cell.unreached ? toneOf(cell.status) : 'quiet';
  const words = cellWords(cell);
  return element('span', { class: `mark ${tone}`, role: 'img', 'aria-label': words, title: words }, [symbol]);
}

export function cellWords(cell: Cell | undefined): string {
  if (!cell) return 'does not apply';
  return cell.unreached ? 'not reached' : STATUS_WORDS[cell.status];
}

export function toneOf(status: Status): string {
  if (isFailure(status)) return 'bad';
  if (status === 'known-failure') return 'known';
  return status === 'passed' ? 'good' : 'quiet';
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
