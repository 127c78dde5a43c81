import { formatCount } from '../../../support/words.js';
import { button, element } from './dom.js';

export const ROWS_PER_PAGE = 100;

export function countPages(rows: number): number {
  return Math.max(1, Math.ceil(rows / ROWS_PER_PAGE));
}

export function pager(
  side: 'top' | 'bottom',
  page: number,
  pages: number,
  turnTo: (page: number) => void,
): HTMLElement {
  // A disabled button would drop the keyboard's focus on reaching the last page.
  const turn = (label: string, symbol: string, target: number): HTMLElement => {
    const isDisabled = target === page || target < 1 || target > pages;
    const attributes = { id: `${side}-${label}`, 'aria-label': `${label} page`, 'aria-disabled': String(isDisabled) };
    return button(symbol, attributes, () => {
      if (!isDisabled) turnTo(target);
    });
  };
  return element('nav', { class: 'pager', 'aria-label': `Pages (${side})` }, [
    turn('First', '«', 1),
    turn('Previous', '‹', page - 1),
    element('span', {}, [`Page ${formatCount(page)} of ${formatCount(pages)}`]),
    turn('Next', '›', page + 1),
    turn('Last', '»', pages),
  ]);
}
