import { gradeOf, isFailure } from '../../../results/statuses.js';
import { printable } from '../../../support/printable.js';
import { plural } from '../../../support/words.js';
import { type Cell, type Column, cellAt, type PageData, suiteOfCase, tagsOfCase } from '../page-data.js';
import { isInSuite, type View } from './view.js';

export interface Selection {
  columns: Column[];
  /** Indexes of cases: the failing ones, the known failures, and the others, each in the order of the suites. */
  rows: number[];
  /** Where each of those parts starts in `rows`. There are none if nothing went wrong. */
  sections: { start: number; title: string }[];
}

const searchTexts: string[] = [];

export function select(data: PageData, view: View): Selection {
  const columns = data.implementations.filter(
    ({ name }) => view.languages.length === 0 || view.languages.includes(name),
  );
  const words = view.text.toLowerCase().split(' ').filter(Boolean);
  const keyIndex = data.keys.indexOf(view.key);
  const failing: number[] = [];
  const known: number[] = [];
  const others: number[] = [];
  for (let index = 0; index < data.ids.length; index++) {
    if (view.key !== '' && data.keyIndexes[index] !== keyIndex) continue;
    if (view.suite !== '' && !isInSuite(suiteOfCase(data, index), view.suite)) continue;
    if (view.tag !== '' && !tagsOfCase(data, index).includes(view.tag)) continue;
    if (!words.every((word) => searchText(data, index).includes(word))) continue;
    const cells = columns.map((column) => cellAt(column, index));
    if (!cells.some((cell) => cell && hasStatus(cell, view.status))) continue;
    if (cells.some(failsItself)) failing.push(index);
    else if (cells.some((cell) => cell && gradeOf(cell.status) === 'known')) known.push(index);
    else others.push(index);
  }
  const rows = failing.concat(known, others);
  if (others.length === rows.length) return { columns, rows, sections: [] };
  const sections = [
    { start: 0, title: plural(failing.length, 'failing case') },
    { start: failing.length, title: `${plural(known.length, 'case')} known to fail` },
    { start: failing.length + known.length, title: plural(others.length, 'other case') },
  ];
  return { columns, rows, sections };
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
