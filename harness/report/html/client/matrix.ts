import { ID_SEPARATOR } from '../../../results/tally.js';
import { printable } from '../../../support/printable.js';
import { type Column, cellAt, hasDetails, type PageData, tagsOfCase } from '../page-data.js';
import { detailsPanel } from './details.js';
import { button, element } from './dom.js';
import { nameHead } from './fit-tables.js';
import { cellWords, mark } from './marks.js';
import { keyOfCase, type Selection } from './select.js';
import type { ChangeView, View } from './view.js';

export interface Matrix {
  data: PageData;
  selection: Selection;
  /** The places in the selection of the first row shown, and of the one after the last. */
  start: number;
  end: number;
  open: View['open'];
  change: ChangeView;
}

export function renderMatrix(matrix: Matrix): HTMLTableElement {
  const { selection, start, end } = matrix;
  const { columns, rows, sections } = selection;
  const heads = columns.map(nameHead);
  const body = element('tbody');
  rows.slice(start, end).forEach((index, offset) => {
    const place = start + offset;
    const section = sections.findLast((one) => one.start <= place);
    if (section && (offset === 0 || place === section.start)) body.append(wideRow(columns, 'group', section.title));
    body.append(...caseRows(matrix, index));
  });
  const head = element('tr', {}, [element('th', { scope: 'col', class: 'case' }, ['Case']), ...heads]);
  return element('table', { 'aria-label': 'Cases by implementation' }, [element('thead', {}, [head]), body]);
}

function caseRows(matrix: Matrix, index: number): HTMLElement[] {
  const { data, selection, open } = matrix;
  const id = data.ids[index] ?? '';
  const opened = selection.columns.find((column) => {
    const cell = cellAt(column, index);
    return open?.id === id && open.language === column.name && cell && hasDetails(cell);
  });
  const cells = selection.columns.map((column) => element('td', {}, [cellContent(matrix, column, index, opened)]));
  const row = element('tr', { class: opened ? 'result opened' : 'result' }, [caseHead(data, index), ...cells]);
  return opened ? [row, wideRow(selection.columns, 'details', detailsPanel(data, index, opened.name))] : [row];
}

function caseHead(data: PageData, index: number): HTMLElement {
  const id = data.ids[index] ?? '';
  const nameLength = data.nameLengths[index] ?? id.split(ID_SEPARATOR).at(-1)?.length ?? 0;
  const name = id.slice(id.length - nameLength);
  const path = id.slice(0, Math.max(0, id.length - nameLength - ID_SEPARATOR.length));
  const key = keyOfCase(data, index);
  return element('th', { scope: 'row', class: 'case' }, [
    element('span', { class: 'name' }, [printable(name)]),
    key !== '' && !name.endsWith(`(${key})`) && element('span', { class: 'key' }, [printable(key)]),
    ...tagsOfCase(data, index).map((tag) => element('span', { class: 'tag' }, [printable(tag)])),
    element('span', { class: 'path' }, [printable(path)]),
  ]);
}

function cellContent({ data, selection, change }: Matrix, column: Column, index: number, opened?: Column): HTMLElement {
  const cell = cellAt(column, index);
  if (!cell || !hasDetails(cell)) return mark(cell);
  const id = data.ids[index] ?? '';
  const attributes = {
    id: `cell-${index}-${selection.columns.indexOf(column)}`,
    class: 'cell',
    'aria-expanded': String(column === opened),
    'aria-label': printable(`${column.name} ${cellWords(cell)}: ${id}`),
  };
  const open = column === opened ? undefined : { id, language: column.name };
  return button(mark(cell), attributes, () => change({ open }));
}

function wideRow(columns: readonly Column[], kind: string, content: Node | string): HTMLElement {
  return element('tr', { class: kind }, [element('td', { colspan: String(columns.length + 1) }, [content])]);
}
