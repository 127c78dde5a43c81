import { countFailures, tally } from '../results/tally.js';
import type { ImplementationResult, Results } from '../results/types.js';
import { type Verdict, verdictOf } from '../results/verdict.js';
import { printable } from '../support/printable.js';
import { formatCount, formatDuration, plural } from '../support/words.js';
import { clip } from './clip.js';
import { describeTally } from './explain.js';
import { findingText, namesIn, noticeText, placeText } from './failure-text.js';
import { type Finding, findingsOf } from './findings.js';
import { implementationVerdict } from './implementation-verdict.js';
import { describeScope, type Notice, noticesOf, VERDICT_TITLES } from './notices.js';
import { passRate } from './pass-rate.js';

// GitHub refuses a comment of over 65,536 characters. The rest is room for a bot's own marker or footer.
const COMMENT_BYTES = 65_000;
const OVERFLOW_BYTES = 160;
const DETAILED_FINDINGS = 10;
const LISTED_FINDINGS = 200;
const LISTED_NOTICES = 20;
const BLOCK_UNITS = 4000;
const SPAN_UNITS = 300;

const VERDICT_MARKS: Record<Verdict, string> = { passed: '✅', failed: '❌', untrusted: '⚠️', interrupted: '⚠️' };

/** A summary of at most `maxBytes`. Only whole blocks are left out, and their number is told. */
export function renderMarkdown(results: Results, maxBytes = COMMENT_BYTES): string {
  const counts = tally(results.cases);
  const verdict = verdictOf(results, counts);
  const heading = `## ${VERDICT_MARKS[verdict]} ${VERDICT_TITLES[verdict]}\n\n`;
  if (Buffer.byteLength(heading) + OVERFLOW_BYTES > maxBytes)
    return Buffer.byteLength(heading) > maxBytes ? '' : heading;
  const blocks: string[] = [];
  let room = maxBytes - OVERFLOW_BYTES;
  const add = (block: string): boolean => {
    const bytes = Buffer.byteLength(block);
    if (bytes > room) return false;
    room -= bytes;
    blocks.push(block);
    return true;
  };
  add(heading);
  add(`${describeTally(counts)} (${describeScope(results)}).\n\n`);
  add(implementationTable(results));
  const notices = noticesOf(results, verdict);
  const noticesShown = notices.slice(0, LISTED_NOTICES).filter((notice) => add(noticeBlock(notice))).length;
  let found = 0;
  let shown = 0;
  for (const finding of findingsOf(results)) {
    if (++found > LISTED_FINDINGS) continue;
    if ((found <= DETAILED_FINDINGS && add(findingBlock(results, finding))) || add(findingItem(finding))) shown++;
  }
  return blocks.join('') + overflowNote(notices.length - noticesShown, found - shown);
}

function implementationTable(results: Results): string {
  if (results.implementations.length === 0) return '';
  const head = '| Implementation | Version | Pass rate | Passed | Failing | Known to fail | Skipped | Time |\n';
  const rows = results.implementations.map((implementation) => implementationRow(results, implementation));
  return `${head}| :-- | :-- | --: | --: | --: | --: | --: | --: |\n${rows.join('')}\n`;
}

function implementationRow(results: Results, implementation: ImplementationResult): string {
  const { name, version, durationMs } = implementation;
  const counts = tally(results.cases, name);
  const failing = countFailures(counts);
  const verdict = implementationVerdict(results, implementation, counts);
  const cells = [
    `${verdict === 'passed' ? '' : `${VERDICT_MARKS[verdict]} `}${codeSpan(name)}`,
    codeSpan(version),
    passRate(counts),
    ...[counts.passed, failing, counts['known-failure'], counts.skipped].map(formatCount),
    durationMs === undefined ? '' : formatDuration(durationMs),
  ];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
}

function noticeBlock(notice: Notice): string {
  const mark =
    notice.severity === 'error' ? `${VERDICT_MARKS.failed} **Error**` : `${VERDICT_MARKS.untrusted} **Warning**`;
  return `${mark}\n\n${codeBlock('text', noticeText(notice, BLOCK_UNITS))}`;
}

function findingBlock(results: Results, finding: Finding): string {
  const { result } = finding;
  const body = codeBlock('diff', findingText(results, finding, BLOCK_UNITS));
  return `#### ${codeSpan(result.id)}\n\n${codeSpan(placeText(result))}\n\n${body}`;
}

function findingItem(finding: Finding): string {
  return `- ${codeSpan(finding.result.id)} fails in ${codeSpan(namesIn(finding).join(', '))}\n`;
}

function overflowNote(notices: number, findings: number): string {
  const parts = [
    ...(notices > 0 ? [plural(notices, 'more error or warning', 'more errors or warnings')] : []),
    ...(findings > 0 ? [plural(findings, 'more failing case')] : []),
  ];
  return parts.length > 0 ? `\n**Not shown: ${parts.join(' and ')}.** They are all in results.json.\n` : '';
}

// Users' text only ever appears as code: there it cannot become markup, a link, an emoji or an @mention.
function codeSpan(raw: string): string {
  const text = clip(printable(raw), SPAN_UNITS);
  if (text === '') return '';
  const ticks = backticksAround(text, 1);
  return /^[` ]|[` ]$/.test(text) ? `${ticks} ${text} ${ticks}` : ticks + text + ticks;
}

function codeBlock(language: string, text: string): string {
  const fence = backticksAround(text, 3);
  return `${fence}${language}\n${text}\n${fence}\n\n`;
}

function backticksAround(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}
