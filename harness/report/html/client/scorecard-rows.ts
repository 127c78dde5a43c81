import { type Row, type Scorecard, type ScoredCase, scoreCases, sumRows } from '../../scores/scorecard.js';
import { cellAt, type PageData, suiteOfCase, tagsOfCase } from '../page-data.js';

/** The page's scorecard, with the sums of folders among its suites. */
export function scorecardRows(data: PageData): Scorecard {
  const { suites, tags } = scoreCases(scoredCases(data), data.implementations);
  return { suites: [...suites, ...folderRows(suites)], tags };
}

function* scoredCases(data: PageData): Generator<ScoredCase> {
  for (const index of data.ids.keys()) {
    const outcomes = data.implementations.map((column) => cellAt(column, index));
    yield { suite: suiteOfCase(data, index), tags: tagsOfCase(data, index), outcomes };
  }
}

/** A row for each folder that holds several suites, but not all. Its label ends in a slash. */
function folderRows(suites: readonly Row[]): Row[] {
  const folders = new Map<string, Row[]>();
  for (const row of suites) {
    let folder = '';
    for (const segment of row.label.split('/')) {
      folder += `${segment}/`;
      const rows = folders.get(folder) ?? [];
      folders.set(folder, rows);
      rows.push(row);
    }
  }
  const usefulFolders = [...folders].filter(([, rows]) => rows.length > 1 && rows.length < suites.length);
  return usefulFolders.map(([folder, rows]) => sumRows(folder, rows));
}
