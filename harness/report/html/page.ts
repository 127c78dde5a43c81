import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { constants, gzipSync } from 'node:zlib';
import { outcomeIn, suiteOf, tally } from '../../results/tally.js';
import type { CaseResult, ImplementationResult, Results } from '../../results/types.js';
import { implementationVerdict, type Verdict, verdictOf } from '../../results/verdict.js';
import { packagePath } from '../../support/package-path.js';
import { escapeMarkup } from '../wording/escapes.js';
import { describeTally } from '../wording/explain.js';
import { formatName } from '../wording/names.js';
import { describeScope, notesOf, noticesOf, VERDICT_TITLES } from '../wording/notices.js';
import { reasonsFor } from '../wording/reasons.js';
import {
  blockElement,
  CASES_PER_BLOCK,
  type Column,
  DATA_ELEMENT,
  encodeCell,
  hasDetails,
  type PageData,
} from './page-data.js';

/** One file that needs no network. Users' text is only in its data, and reaches the page as text nodes. */
export function* renderHtml(results: Results): Iterable<string> {
  const script = readFileSync(packagePath('dist', 'report-page.js'), 'utf8');
  const style = readFileSync(packagePath('dist', 'report-page.css'), 'utf8');
  const counts = tally(results.cases);
  const verdict = verdictOf(results, counts);
  const data = pageData(results, verdict);
  const format = formatName(results);
  const title = VERDICT_TITLES[verdict] + (format ? ` for ${escapeMarkup(format)}` : '');
  const notes = notesOf(results).map(({ headline }) => `<p>${escapeMarkup(headline)}</p>`);
  const policy = `default-src 'none'; script-src ${hashSource(script)}; style-src ${hashSource(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
  // The verdict is plain HTML, for viewers that block scripts, as Jenkins does by default.
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${style}</style>
</head>
<body>
<header class="verdict ${verdict}"><h1>${title}</h1><p>${describeTally(counts)} (${describeScope(results)})</p></header>
<main>${notes.join('')}<p>The cases are shown by a script. If they do not appear, save this file and open it from your disk.</p></main>
`;
  yield `<script type="application/json" id="${DATA_ELEMENT}">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>\n`;
  yield* detailBlocks(results.cases);
  yield `<script>${script}</script>\n</body>\n</html>\n`;
}

function pageData(results: Results, verdict: Verdict): PageData {
  const { run, cases, implementations } = results;
  const keys = [...new Set(cases.map(({ key }) => key ?? ''))].filter((key) => key !== '').sort();
  const indexOfKey = new Map(keys.map((key, index) => [key, index]));
  const suites = indexValues(cases.map(suiteOf));
  const tagSets = indexValues(cases.map(({ tags = [] }) => JSON.stringify(tags)));
  return {
    run: run && { command: run.command, configured: run.configured, windows: run.windows },
    notices: noticesOf(results, verdict),
    implementations: implementations.map((implementation) => column(results, implementation)),
    keys,
    ids: cases.map(({ id }) => id),
    keyIndexes: cases.map(({ key }) => indexOfKey.get(key ?? '') ?? -1),
    suites: suites.values,
    suiteIndexes: suites.indexes,
    tagSets: tagSets.values.map((text) => JSON.parse(text)),
    tagSetIndexes: tagSets.indexes,
    nameLengths: Object.fromEntries(cases.flatMap(({ name }, index) => (name ? [[index, name.length]] : []))),
    skipped: reasonsFor('skipped', results),
    known: reasonsFor('known', results),
  };
}

/** The distinct values, and the place of each given one among them. */
function indexValues(given: readonly string[]): { values: string[]; indexes: number[] } {
  const values = [...new Set(given)];
  const places = new Map(values.map((value, index) => [value, index]));
  return { values, indexes: given.map((value) => places.get(value) ?? -1) };
}

function column(results: Results, implementation: ImplementationResult): Column {
  const { name, version, excludedTags, durationMs, slowest } = implementation;
  const counts = tally(results.cases, name);
  const verdict = implementationVerdict(results, implementation, counts);
  const cells = results.cases.map((result) => encodeCell(outcomeIn(result, name)));
  return { name, version, excludedTags, durationMs, slowest, verdict, counts, cells: cells.join('') };
}

// Diffs repeat one another, so gzip keeps even a run where everything fails small enough to open.
function* detailBlocks(cases: readonly CaseResult[]): Generator<string> {
  for (let start = 0; start < cases.length; start += CASES_PER_BLOCK) {
    const block = cases
      .slice(start, start + CASES_PER_BLOCK)
      .map((result) => (Object.values(result.results).some(hasDetails) ? result : null));
    if (block.every((result) => result === null)) continue;
    const packed = gzipSync(JSON.stringify(block), { level: constants.Z_BEST_SPEED }).toString('base64');
    yield `<script type="text/plain" id="${blockElement(start)}">${packed}</script>\n`;
  }
}

function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
