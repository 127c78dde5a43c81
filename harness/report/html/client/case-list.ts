import { formatCount, plural } from '../../../support/words.js';
import { cellAt, type PageData } from '../page-data.js';
import { button, element } from './dom.js';
import { fitTables } from './fit-tables.js';
import { legend } from './marks.js';
import { renderMatrix } from './matrix.js';
import { countPages, pager, ROWS_PER_PAGE } from './pager.js';
import { select } from './select.js';
import { type ChangeView, NO_FILTERS, type View } from './view.js';

export interface CaseList {
  element: HTMLElement;
  show(view: View): void;
}

/** One page of the matrix, so that the document stays small however many cases there are. */
export function createCaseList(data: PageData, change: ChangeView): CaseList {
  const count = element('p', { class: 'count', role: 'status' });
  const key = element('ul', { class: 'legend', 'aria-label': 'Legend' });
  const topPager = element('div');
  const body = element('div');
  const list = element('div', {}, [element('div', { class: 'toolbar' }, [count, key, topPager]), body]);

  const turnTo = (page: number): void => {
    change({ page, open: undefined });
    if (list.getBoundingClientRect().top >= 0) return;
    list.scrollIntoView();
    document.getElementById(document.activeElement?.id.replace('bottom', 'top') ?? '')?.focus();
  };

  const show = (view: View): void => {
    const selection = select(data, view);
    const { rows, columns } = selection;
    const pages = countPages(rows.length);
    const page = Math.min(view.page, pages);
    const start = (page - 1) * ROWS_PER_PAGE;
    const end = start + ROWS_PER_PAGE;
    const pagers = (side: 'top' | 'bottom'): HTMLElement[] => (pages > 1 ? [pager(side, page, pages, turnTo)] : []);
    const restoreFocus = rememberFocus();
    const all = plural(data.ids.length, 'case');
    count.textContent = rows.length === data.ids.length ? all : `${formatCount(rows.length)} of ${all}`;
    key.replaceChildren(...legend(rows.slice(start, end).flatMap((row) => columns.map((each) => cellAt(each, row)))));
    topPager.replaceChildren(...pagers('top'));
    const table = rows.length > 0 ? renderMatrix({ data, selection, start, end, open: view.open, change }) : empty();
    const frame = element('div', { class: 'matrix cases' }, [table]);
    body.replaceChildren(frame, ...pagers('bottom'));
    fitTables();
    restoreFocus();
  };

  const empty = (): HTMLElement =>
    element(
      'p',
      { class: 'empty' },
      data.ids.length === 0
        ? ['This run has no cases.']
        : ['No case matches. ', button('Clear the filters', {}, () => change(NO_FILTERS))],
    );

  return { element: list, show };
}

/** Redrawing replaces the focused button. The new one is kept under the pointer, even if a panel above it has closed. */
function rememberFocus(): () => void {
  const before = document.activeElement;
  const top = before?.getBoundingClientRect().top ?? 0;
  return () => {
    const after = before?.isConnected === false && document.getElementById(before.id);
    if (!after) return;
    if (after.matches('.cell')) scrollBy(0, after.getBoundingClientRect().top - top);
    after.focus();
  };
}
