import { formatCount, plural } from '../../support/words.js';
import { type Row, type Scorecard, sumRows, worstFirst } from './scorecard.js';

const MAX_FOLDER_ROWS = 4;

/**
 * A scorecard of at most `maxRows` rows. The worst keep a row of their own, and the other suites are summed up by folder,
 * so every case is still counted.
 */
export function shortenScorecard({ suites, tags }: Scorecard, maxRows: number): Scorecard {
  const tagRows = Math.min(tags.length, Math.max(Math.floor(maxRows / 3), maxRows - suites.length));
  return { suites: shortenSuites(suites, maxRows - tagRows), tags: shortenTags(tags, tagRows) };
}

/** A case may have several tags, so the tags that are left out cannot be summed. */
function shortenTags(tags: Row[], maxRows: number): Row[] {
  if (tags.length <= maxRows) return tags;
  const kept = new Set(worstFirst(tags).slice(0, maxRows - 1));
  const others = { label: plural(tags.length - kept.size, 'other tag'), cases: 0, scores: [] };
  return [...tags.filter((row) => kept.has(row)), others];
}

function shortenSuites(suites: Row[], maxRows: number): Row[] {
  if (suites.length <= maxRows) return suites;
  const ranked = worstFirst(suites).filter(deservesOwnRow);
  const depth = groupingDepth(suites);
  const folders = groupByFolder(suites, depth).size;
  const kept = new Set(ranked.slice(0, Math.max(0, maxRows - folders)));
  const others = groupByFolder(
    suites.filter((row) => !kept.has(row)),
    depth,
  );
  const sums = [...others].flatMap(([folder, rows]) => {
    if (rows.length === 1) return rows;
    const count = `${formatCount(rows.length)} ${kept.size > 0 ? 'other ' : ''}suites`;
    return sumRows(folder === '' ? count : `${count} in ${folder}`, rows);
  });
  return [...suites.filter((row) => kept.has(row)), ...sums];
}

/** When each case has a folder to itself, it is no use to show a few of the hundreds that passed. */
function deservesOwnRow({ cases, scores }: Row): boolean {
  return cases > 1 || scores.some(({ failing, unreached, known }) => failing > unreached || known > 0);
}

/** The greatest depth of folders at which these suites fall into only a few. */
function groupingDepth(suites: readonly Row[]): number {
  const deepest = suites.reduce((most, { label }) => Math.max(most, label.split('/').length), 0) - 1;
  let depth = 0;
  while (depth < deepest && groupByFolder(suites, depth + 1).size <= MAX_FOLDER_ROWS) depth++;
  return depth;
}

function groupByFolder(suites: readonly Row[], depth: number): Map<string, Row[]> {
  const folders = new Map<string, Row[]>();
  for (const row of suites) {
    const folder = row.label.split('/').slice(0, -1).slice(0, depth).join('/');
    const rows = folders.get(folder) ?? [];
    folders.set(folder, rows);
    rows.push(row);
  }
  return folders;
}
