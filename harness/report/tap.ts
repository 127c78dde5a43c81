import { gradeOf } from '../results/statuses.js';
import { tally } from '../results/tally.js';
import type { CaseResult, Outcome, Results } from '../results/types.js';
import { verdictOf } from '../results/verdict.js';
import { printable } from '../support/printable.js';
import { scoreText } from './scores/score.js';
import { scorecardOf } from './scores/scorecard.js';
import { describeTally, headline } from './wording/explain.js';
import { toFailedCase } from './wording/failed-cases.js';
import { failedCaseText, narrowToImplementation, noticeText, reasonText } from './wording/failure-text.js';
import { formatName } from './wording/names.js';
import { type Notice, noticesOf, VERDICT_TITLES } from './wording/notices.js';

const MAX_DETAILED_CASES = 1000;
const MAX_DETAIL_LENGTH = 32_000;

/** TAP 14: a test point for each notice, then one for each case and implementation. */
export function* renderTap(results: Results): Iterable<string> {
  const counts = tally(results.cases);
  const verdict = verdictOf(results, counts);
  let number = 0;
  let detailed = 0;
  yield 'TAP version 14\n';
  const format = formatName(results);
  if (format) yield `# format: ${escapeTap(format)}\n`;
  for (const notice of noticesOf(results, verdict)) {
    if (notice.severity !== 'error') yield `# ${notice.severity}: ${escapeTap(notice.headline)}\n`;
    else yield `not ok ${++number} - ${escapeLineEnd(notice.title)}\n${noticeBlock(notice)}`;
  }
  for (const result of results.cases) {
    const id = escapeTap(printable(result.id));
    const failedCase = detailed < MAX_DETAILED_CASES ? toFailedCase(result) : undefined;
    if (failedCase) detailed++;
    for (const [name, outcome] of Object.entries(result.results)) {
      const point = `${++number} - ${id} [${escapeTap(printable(name))}]`;
      const details = (): string | undefined =>
        failedCase && failedCaseText(results, narrowToImplementation(failedCase, name, outcome), MAX_DETAIL_LENGTH);
      yield testPoint(point, result, outcome, details);
    }
  }
  yield `1..${number}\n`;
  yield* tagComments(results);
  yield `# ${VERDICT_TITLES[verdict]}: ${describeTally(counts)}\n`;
}

function* tagComments(results: Results): Generator<string> {
  for (const { label, scores } of scorecardOf(results).tags) {
    const cells = results.implementations.map(({ name }, column) => `${name} ${scoreText(scores[column])}`);
    yield `# tag ${escapeTap(printable(`${label}: ${cells.join(', ')}`))}\n`;
  }
}

function testPoint(point: string, result: CaseResult, outcome: Outcome, details: () => string | undefined): string {
  // The cause of an unreached case has a failing point of its own.
  switch (outcome.unreached ? 'skipped' : gradeOf(outcome.status)) {
    case 'passed':
      return `ok ${point}\n`;
    case 'failing':
      return `not ok ${point}\n${yamlBlock(headline(outcome), result, details())}`;
    case 'known':
      return `not ok ${point} # TODO ${escapeLineEnd(reasonText(outcome))}\n`;
    case 'skipped':
      return `ok ${point} # SKIP ${escapeLineEnd(reasonText(outcome))}\n`;
  }
}

function noticeBlock(notice: Notice): string {
  const details = notice.lines.length > 0 ? noticeText(notice, MAX_DETAIL_LENGTH) : undefined;
  return yamlBlock(notice.headline, notice.place, details);
}

// Printable text in JSON's quotes is also a YAML string.
function yamlBlock(message: string, place?: Pick<CaseResult, 'file' | 'line' | 'tags'>, details?: string): string {
  const at = place ? `  at:\n    file: ${JSON.stringify(printable(place.file))}\n    line: ${place.line}\n` : '';
  const tags = place?.tags ? `  tags: ${JSON.stringify(place.tags.map(printable))}\n` : '';
  const block = details ? `  details: |2-\n    ${details.replaceAll('\n', '\n    ')}\n` : '';
  return `  ---\n  message: ${JSON.stringify(message)}\n${at}${tags}${block}  ...\n`;
}

// node-tap reads a brace at the end of a line as the start of a subtest, so that one becomes a suite escape.
function escapeLineEnd(text: string): string {
  return escapeTap(text.replace(/\{ *$/, '\\x7b'));
}

function escapeTap(text: string): string {
  return text.replace(/[\\#]/g, '\\$&');
}
