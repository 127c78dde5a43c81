import { isFailure } from '../../../results/statuses.js';
import { printable } from '../../../support/printable.js';
import { type Cell, type Column, cellAt, type PageData, suiteOfCase, tagsOfCase } from '../page-data.js';
import { isInSuite, type View } from './view.js';

export interface Selection {
  columns: Column[];
  /** Indexes of cases: the failing ones first, each part in the order of the suites. */
  rows: number[];
  failing: number;
}

const searchTexts: string[] = [];

export function select(data: PageData, view: View): Selection {
  const columns = data.implementations.filter(
    ({ name }) => view.languages.length === 0 || view.languages.includes(name),
  );
  const words = view.text.toLowerCase().split(' ').filter(Boolean);
  const keyIndex = data.keys.indexOf(view.key);
  const failing: number[] = [];
  const others: number[] = [];
  for (let index = 0; index < data.ids.length; index++) {
    if (view.key !== '' && data.keyIndexes[index] !== keyIndex) continue;
    if (view.suite !== '' && !isInSuite(suiteOfCase(data, index), view.suite)) continue;
    if (view.tag !== '' && !tagsOfCase(data, index).includes(view.tag)) continue;
    if (!words.every((word) => searchText(data, index).includes(word))) continue;
    const cells = columns.map((column) => cellAt(column, index));
    if (!cells.some((cell) => cell && hasStatus(cell, view.status))) continue;
    (cells.some(failsItself) ? failing : others).push(index);
  }
  return { columns, rows: failing.concat(others), failing: failing.length };
}

export function keyOfCase({ keys, keyIndexes }: PageData, index: number): string {
  return keys[keyIndexes[index] ?? -1] ?? '';
}

function hasStatus(cell: Cell, wanted: View['status']): boolean {
  return wanted === 'failing' ? failsItself(cell) : wanted === '' || cell.status === wanted;
}

// One failed build must not bury the other implementations' wrong answers among its unreached cases.
function failsItself(cell: Cell | undefined): boolean {
  return cell !== undefined && !cell.unreached && isFailure(cell.status);
}

function searchText(data: PageData, index: number): string {
  searchTexts[index] ??= printable(
    `${data.ids[index]} ${keyOfCase(data, index)} ${tagsOfCase(data, index).join(' ')}`,
  ).toLowerCase();
  return searchTexts[index];
}
