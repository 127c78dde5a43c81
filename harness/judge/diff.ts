import { diffArrays } from 'diff';
import type { DiffLine } from '../results/types.js';
import { columnOf, showLine } from '../suite/excerpt.js';
import { LINE_FEED, splitLines, withoutFinalLineFeeds } from '../support/bytes.js';
import { plural } from '../support/words.js';

interface Row {
  kind: 'same' | 'expected' | 'actual';
  bytes: Buffer;
  line: number;
}

const CONTEXT_LINES = 2;
/** Only this many lines from the first difference on are aligned, so that the cost does not grow with the answer. */
const ALIGNED_LINES = 60;
const SHOWN_CHANGES = 12;
const SHOWN_RUN = 6;

/** Like `diffBytes`, but final line feeds do not count. */
export function diffText(expected: Buffer, actual: Buffer): DiffLine[] {
  return diffBytes(withoutFinalLineFeeds(expected), withoutFinalLineFeeds(actual));
}

/** The lines around the first difference, with a mark under its first character. */
export function diffBytes(expected: Buffer, actual: Buffer): DiffLine[] {
  let start = lineStart(expected, commonPrefix(expected, actual));
  for (let step = 0; step < CONTEXT_LINES && start > 0; step++) start = lineStart(expected, start - 1);
  const skipped = countLineFeeds(expected.subarray(0, start));
  const [expectedLines, actualLines] = [linesFrom(expected, start), linesFrom(actual, start)];
  const rows = align(expectedLines, actualLines, skipped + 1);
  const isCut = Math.max(expectedLines.length, actualLines.length) >= ALIGNED_LINES;
  return [...(skipped > 0 ? [note(`... ${plural(skipped, 'equal line')}`)] : []), ...showRows(rows, isCut)];
}

/** Lines that are on one side only, such as a pattern and the output that it does not match. */
export function listLines(kind: 'expected' | 'actual', lines: readonly Buffer[]): DiffLine[] {
  const shown = lines.slice(0, SHOWN_CHANGES).map((line): DiffLine => ({ kind, text: showLine(line) }));
  return lines.length > SHOWN_CHANGES ? [...shown, note('...')] : shown;
}

/** The first lines of an expected output or an answer. */
export function listStart(kind: 'expected' | 'actual', bytes: Buffer): DiffLine[] {
  if (bytes.length === 0) return [note('(nothing was printed)')];
  return listLines(kind, splitLines(bytes.at(-1) === LINE_FEED ? bytes.subarray(0, -1) : bytes, SHOWN_CHANGES + 1));
}

function align(expected: Buffer[], actual: Buffer[], firstLine: number): Row[] {
  const rows: Row[] = [];
  const next = { expected: firstLine, actual: firstLine };
  for (const { added, removed, value } of diffArrays(expected, actual, { comparator: (a, b) => a.equals(b) })) {
    for (const bytes of value) {
      if (added) rows.push({ kind: 'actual', bytes, line: next.actual });
      else rows.push({ kind: removed ? 'expected' : 'same', bytes, line: next.expected });
      if (!added) next.expected++;
      if (!removed) next.actual++;
    }
  }
  return rows;
}

function showRows(rows: Row[], isCut: boolean): DiffLine[] {
  const shown: DiffLine[] = [];
  let changes = 0;
  let marked = false;
  for (let index = 0; index < rows.length; ) {
    const isNearChange = rows
      .slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1)
      .some(({ kind }) => kind !== 'same');
    const row = rows[index] as Row;
    if (changes >= SHOWN_CHANGES || (isCut && index >= ALIGNED_LINES / 2)) return endWithGap(shown);
    if (row.kind === 'same') {
      if (isNearChange) shown.push(showRow(row, 0));
      else endWithGap(shown);
      index++;
      continue;
    }
    const removed = runAt(rows, index, 'expected');
    const added = runAt(rows, index + removed.length, 'actual');
    shown.push(...showChange(removed, added, !marked));
    marked = true;
    changes += removed.length + added.length;
    index += removed.length + added.length;
  }
  return shown;
}

/** A long line is cut around its first difference. With `mark`, a ^ points at the first one. */
function showChange(removed: Row[], added: Row[], mark: boolean): DiffLine[] {
  const focusAt = (index: number): number => {
    const expected = removed[index];
    const actual = added[index];
    return expected && actual ? commonPrefix(expected.bytes, actual.bytes) : 0;
  };
  const showRun = (run: Row[]): DiffLine[] => [
    ...run.slice(0, SHOWN_RUN).map((row, index) => showRow(row, focusAt(index))),
    ...(run.length > SHOWN_RUN ? [note('...')] : []),
  ];
  const shownAdded = showRun(added);
  if (mark && removed[0] && added[0]) {
    const pointer = `${' '.repeat(columnOf(added[0].bytes, focusAt(0)))}^`;
    shownAdded.splice(1, 0, note(pointer));
  }
  return [...showRun(removed), ...shownAdded];
}

function showRow({ kind, bytes, line }: Row, focus: number): DiffLine {
  return { kind, text: showLine(bytes, focus), line };
}

function runAt(rows: Row[], start: number, kind: Row['kind']): Row[] {
  let end = start;
  while (rows[end]?.kind === kind) end++;
  return rows.slice(start, end);
}

function endWithGap(shown: DiffLine[]): DiffLine[] {
  if (shown.at(-1)?.text !== '...') shown.push(note('...'));
  return shown;
}

function note(text: string): DiffLine {
  return { kind: 'note', text };
}

function linesFrom(bytes: Buffer, start: number): Buffer[] {
  return bytes.length === 0 ? [] : splitLines(bytes.subarray(start), ALIGNED_LINES);
}

function lineStart(bytes: Buffer, offset: number): number {
  return offset === 0 ? 0 : bytes.lastIndexOf(LINE_FEED, offset - 1) + 1;
}

function commonPrefix(a: Buffer, b: Buffer): number {
  const maxLength = Math.min(a.length, b.length);
  let length = 0;
  while (length < maxLength && a[length] === b[length]) length++;
  return length;
}

function countLineFeeds(bytes: Buffer): number {
  let count = 0;
  for (let index = 0; index < bytes.length; index++) if (bytes[index] === LINE_FEED) count++;
  return count;
}
