import type { Results } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { formatCount } from '../../support/words.js';
import { GRADE_MARKS, type Score, scoreText, worstGrade } from '../scores/score.js';
import { type Row, type Scorecard, scorecardOf, sumRows } from '../scores/scorecard.js';
import { shortenScorecard } from '../scores/shorten-scorecard.js';
import { displayName, formatName } from '../wording/names.js';
import { fit, padding, widest, widthOf } from './columns.js';
import { renderImplementationList } from './implementation-list.js';
import { type Colors, paintScore, type Terminal } from './paint.js';

/** How the table is drawn. Each of LAYOUTS is narrower than the one before it. */
interface Layout {
  cellText: (score: Score) => string;
  /** Each name has a line of its own, so that a column can be narrower than its name. */
  isStaircase: boolean;
  legend?: string;
}

const LAYOUTS: readonly Layout[] = [
  { cellText: scoreText, isStaircase: false },
  { cellText: scoreText, isStaircase: true },
  { cellText: briefText, isStaircase: true, legend: '✓ all pass  3✗ fail  3~ known to fail  – skipped' },
];

const MAX_LINES = 28;
const MIN_ROWS = 12;
const MIN_LABEL_WIDTH = 24;
const MAX_WHOLE_PATH_WIDTH = 32;
const SPACING = 2;

/** Suites and tags by implementation: how many of the cases that ran passed. */
export function renderTable(results: Results, terminal: Terminal): string[] {
  const names = results.implementations.map(displayName).map(printable);
  const { suites, tags } = scorecardOf(results);
  const folder = sharedFolder(suites);
  const scorecard = { suites: suites.map((row) => ({ ...row, label: row.label.slice(folder.length) })), tags };
  const captionText = [formatName(results), folder && `in ${printable(folder)}`].filter(Boolean).join(', ');
  const caption = captionText === '' ? [] : [terminal.colors.dim(fit(captionText, terminal.width))];
  for (const layout of LAYOUTS) {
    const lines = drawTable(names, scorecard, layout, terminal);
    if (lines) return [...caption, ...lines];
  }
  return [...caption, ...renderImplementationList(names, scorecard, terminal)];
}

/** The folder that holds every suite, with its slash, where their paths are too long to repeat it. */
function sharedFolder(suites: readonly Row[]): string {
  const labels = suites.map(({ label }) => label);
  if (labels.length < 2 || widest(labels) <= MAX_WHOLE_PATH_WIDTH) return '';
  let folder = labels[0]?.replace(/[^/]*$/, '') ?? '';
  while (!labels.every((label) => label.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, '');
  return folder;
}

/** Undefined when it is too wide. */
function drawTable(names: string[], scorecard: Scorecard, layout: Layout, terminal: Terminal): string[] | undefined {
  const { cellText, isStaircase, legend } = layout;
  const { colors, verbose } = terminal;
  const maxRows = Math.max(MIN_ROWS, MAX_LINES - (isStaircase ? names.length : 1));
  const rows = rowsOf(scorecard, verbose ? scorecard : shortenScorecard(scorecard, maxRows));
  const widths = names.map((name, column) => {
    const cells = rows.map(({ scores }) => (scores[column] ? cellText(scores[column]) : ''));
    return SPACING + Math.max(widest(cells), isStaircase ? 0 : widthOf(name));
  });
  const room = terminal.width - widths.reduce((sum, width) => sum + width, 0);
  const wanted = widest(rows.map(({ label }) => label));
  if (room < Math.min(wanted, MIN_LABEL_WIDTH)) return undefined;

  // In a staircase, a name ends above its column and reaches to the left, so it may need more room there than the labels do.
  const ends = widths.map((_, column) => widths.slice(0, column + 1).reduce((sum, width) => sum + width, 0));
  const overhang = Math.max(0, ...names.map((name, column) => widthOf(name) - (ends[column] ?? 0)));
  if (overhang > room) return undefined;
  const labelWidth = Math.min(room, Math.max(wanted, overhang));
  const head = isStaircase
    ? staircaseHead(names, widths, labelWidth, colors)
    : [
        padding('', labelWidth) +
          names.map((name, column) => padding(name, widths[column] ?? 0) + colors.bold(name)).join(''),
      ];
  const body = rows.map(({ label, scores }) => {
    const shown = fit(label, labelWidth);
    const cells = scores.map((score, column) => {
      const text = cellText(score);
      return padding(text, widths[column] ?? 0) + paintScore(text, score, colors);
    });
    return cells.length > 0 ? shown + padding(shown, labelWidth) + cells.join('') : colors.dim(shown);
  });
  return [...head, ...body, ...(legend ? [colors.dim(legend)] : [])];
}

function rowsOf(whole: Scorecard, { suites, tags }: Scorecard): Row[] {
  const total = suites.length > 1 ? [sumRows('total', whole.suites)] : [];
  const tagged = tags.map((row) => (row.scores.length > 0 ? { ...row, label: `tag ${row.label}` } : row));
  return [...suites, ...total, ...tagged].map((row) => ({ ...row, label: printable(row.label) }));
}

/** The last name first, with a line down from each to its column. */
function staircaseHead(names: string[], widths: number[], labelWidth: number, colors: Colors): string[] {
  const lines = names.map((name, column) => {
    const end = widths.slice(0, column + 1).reduce((sum, width) => sum + width, labelWidth);
    const guides = widths.slice(column + 1).map((width) => '│'.padStart(width));
    return padding(name, end) + colors.bold(name) + colors.dim(guides.join(''));
  });
  return lines.reverse();
}

function briefText(score: Score): string {
  const grade = worstGrade(score);
  return `${grade === 'failing' || grade === 'known' ? formatCount(score[grade]) : ''}${GRADE_MARKS[grade]}`;
}
