import { printable } from '../../../support/printable.js';
import { formatCount, plural } from '../../../support/words.js';
import { countRun, type Score, scoreText, worstGrade } from '../../scores/score.js';
import { type Row, worstFirst } from '../../scores/scorecard.js';
import type { PageData } from '../page-data.js';
import { button, element } from './dom.js';
import { fitTables, nameHead } from './fit-tables.js';
import { TONES } from './marks.js';
import { scorecardRows } from './scorecard-rows.js';
import type { View } from './view.js';

type ShowCases = (chosen: Partial<View>) => void;

interface Part {
  kind: 'suite' | 'tag';
  rows: Row[];
  data: PageData;
  showCases: ShowCases;
}

const MAX_FIRST_ROWS = 14;
const MAX_ADDED_ROWS = 500;

/** Suites, their folders and tags by implementation. Each row and cell opens to its cases. */
export function createScorecard(data: PageData, showCases: ShowCases): HTMLElement {
  const { suites, tags } = scorecardRows(data);
  return element('section', { class: 'scorecard', 'aria-label': 'Scorecard' }, [
    suites.length > 1 && createPart({ kind: 'suite', rows: suites, data, showCases }),
    tags.length > 0 && createPart({ kind: 'tag', rows: tags, data, showCases }),
  ]);
}

/** Starts with the worst rows, in the order of their names, and grows on request. */
function createPart(part: Part): HTMLElement {
  const { kind, rows, data } = part;
  const ranked = worstFirst(rows);
  const body = element('tbody');
  const title = kind === 'suite' ? 'Suite' : 'Tag';
  const head = element('tr', {}, [
    element('th', { scope: 'col', class: 'case' }, [title]),
    ...data.implementations.map(nameHead),
  ]);
  let count = MAX_FIRST_ROWS;
  const more = button('', { class: 'more' }, () => {
    count = count < rows.length ? count + MAX_ADDED_ROWS : MAX_FIRST_ROWS;
    draw();
    fitTables();
    more.scrollIntoView({ block: 'nearest' });
  });
  const draw = (): void => {
    const shown = ranked.slice(0, count).sort((a, b) => sortKey(a).localeCompare(sortKey(b), 'en', { numeric: true }));
    body.replaceChildren(...shown.map((row) => rowElement(part, row)));
    more.textContent = moreText(kind, ranked.slice(count));
  };
  draw();
  const table = element('table', { 'aria-label': `${title} by implementation` }, [element('thead', {}, [head]), body]);
  return element('div', {}, [element('div', { class: 'matrix' }, [table]), rows.length > MAX_FIRST_ROWS && more]);
}

/** Puts a folder's sum above the suite of the files that lie directly in it. */
function sortKey({ label }: Row): string {
  return label.endsWith('/') ? label : `${label}/ `;
}

/** A long path breaks after a slash. */
function pathText(path: string): HTMLElement {
  const segments = printable(path).split(/(?<=\/)/);
  return element(
    'span',
    {},
    segments.flatMap((segment) => [segment, element('wbr')]),
  );
}

function moreText(kind: Part['kind'], hidden: readonly Row[]): string {
  if (hidden.length === 0) return 'Show fewer';
  const failing = hidden.filter(({ scores }) => scores.some((score) => score.failing > 0)).length;
  const state = failing > 0 ? `${formatCount(failing)} with failures` : 'none with a failure';
  return `Show more: ${plural(hidden.length, kind === 'suite' ? 'other row' : 'other tag')}, ${state}`;
}

function rowElement({ kind, data, showCases }: Part, { label, cases, scores }: Row): HTMLElement {
  const isFolder = kind === 'suite' && label.endsWith('/');
  const head = element('th', { scope: 'row', class: 'case' }, [
    button(pathText(label), { class: 'label' }, () => showCases({ [kind]: label })),
    element('span', { class: 'size' }, [plural(cases, 'case')]),
  ]);
  const cells = scores.map((score, column) => {
    const name = data.implementations[column]?.name ?? '';
    const words = printable(`${name}, ${label}: ${describeScore(score)}`);
    const attributes = { class: `score ${TONES[worstGrade(score)]}`, title: words, 'aria-label': words };
    return element('td', {}, [
      button(scoreText(score), attributes, () => showCases({ [kind]: label, languages: [name] })),
    ]);
  });
  return element('tr', { class: isFolder ? 'sum folder' : 'sum' }, [head, ...cells]);
}

function describeScore(score: Score): string {
  const { passed, failing, known, skipped } = score;
  const counts = { failing, 'known to fail': known, skipped };
  const others = Object.entries(counts).flatMap(([words, count]) =>
    count > 0 ? `${formatCount(count)} ${words}` : [],
  );
  return [`${formatCount(passed)} of ${formatCount(countRun(score))} passed`, ...others].join(', ');
}
