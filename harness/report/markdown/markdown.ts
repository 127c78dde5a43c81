import { type Comparison, isWorse } from '../../results/compare.js';
import { tally } from '../../results/tally.js';
import type { Results } from '../../results/types.js';
import { verdictOf } from '../../results/verdict.js';
import { formatCount, plural } from '../../support/words.js';
import { describeCounts, type Section, sectionsOf } from '../wording/changes.js';
import { clip, webAddress } from '../wording/escapes.js';
import { describeTally } from '../wording/explain.js';
import { type FailedCase, failedCasesOf } from '../wording/failed-cases.js';
import { failedCaseText, namesIn, noticeText, placeText } from '../wording/failure-text.js';
import { formatName } from '../wording/names.js';
import { describeScope, type Notice, noticesOf, SEVERITY_WORDS, VERDICT_TITLES } from '../wording/notices.js';
import { describeReason, type Reason, reasonsFor } from '../wording/reasons.js';
import { codeBlock, codeSpan } from './code.js';
import { implementationTable, scorecardTables, VERDICT_MARKS } from './tables.js';

// GitHub refuses a comment of over 65,536 characters. The rest is room for a bot's own marker or footer.
const MAX_COMMENT_BYTES = 65_000;
const OVERFLOW_NOTE_BYTES = 160;
const MAX_DETAILED_CASES = 10;
const MAX_LISTED_CASES = 200;
const MAX_LISTED_NOTICES = 20;
const MAX_LISTED_CHANGES = 50;
const MAX_REASONS = 10;
const MAX_BLOCK_LENGTH = 4000;
const MAX_LINE_LENGTH = 400;

const SEVERITY_MARKS: Record<Notice['severity'], string> = { error: '❌', warning: '⚠️', note: 'ℹ️' };

/** A summary of at most `maxBytes`. Only whole blocks are left out, and it says how many. */
export function renderMarkdown(results: Results, maxBytes = MAX_COMMENT_BYTES, comparison?: Comparison): string {
  const counts = tally(results.cases);
  const verdict = verdictOf(results, counts);
  const format = formatName(results);
  const subject = format ? ` for ${codeSpan(format)}` : '';
  const heading =
    comparison && isWorse(comparison)
      ? `## ${VERDICT_MARKS.failed} Conformance${subject} is worse than in the base\n\n`
      : `## ${VERDICT_MARKS[verdict]} ${VERDICT_TITLES[verdict]}${subject}${comparison ? ', and is no worse than in the base' : ''}\n\n`;
  if (Buffer.byteLength(heading) + OVERFLOW_NOTE_BYTES > maxBytes)
    return Buffer.byteLength(heading) > maxBytes ? '' : heading;
  const blocks: string[] = [];
  let room = maxBytes - OVERFLOW_NOTE_BYTES;
  const add = (block: string): boolean => {
    const bytes = Buffer.byteLength(block);
    if (bytes > room) return false;
    room -= bytes;
    blocks.push(block);
    return true;
  };
  add(heading);
  if (comparison) {
    add(`${describeCounts(comparison)}.\n\n`);
    for (const section of sectionsOf(comparison)) add(changesBlock(section));
    add('### This run\n\n');
  }
  add(`${describeTally(counts)} (${describeScope(results)}).\n\n`);
  add(implementationTable(results));
  const notices = noticesOf(results, verdict);
  const listed = notices.filter(({ severity }, index) => index < MAX_LISTED_NOTICES || severity === 'note');
  const noticesShown = listed.filter((notice) => add(noticeBlock(notice))).length;
  for (const table of scorecardTables(results)) add(table);
  add(reasonsBlock('Known failures', reasonsFor('known', results)));
  add(reasonsBlock('Skipped', reasonsFor('skipped', results)));
  let found = 0;
  let shown = 0;
  for (const failedCase of failedCasesOf(results)) {
    if (++found > MAX_LISTED_CASES) continue;
    if ((found <= MAX_DETAILED_CASES && add(failedCaseBlock(results, failedCase))) || add(failedCaseItem(failedCase)))
      shown++;
  }
  return blocks.join('') + overflowNote(notices.length - noticesShown, found - shown);
}

function changesBlock({ title, count, lines }: Section): string {
  const shown = lines.slice(0, MAX_LISTED_CHANGES).map((line) => clip(line, MAX_LINE_LENGTH));
  const more = lines.length > shown.length ? [`... and ${formatCount(lines.length - shown.length)} more`] : [];
  return `### ${title} (${formatCount(count)})\n\n${codeBlock('text', [...shown, ...more].join('\n'))}`;
}

function reasonsBlock(title: string, reasons: readonly Reason[]): string {
  // A reason with a link is one that a reader can follow up, so a few more of those are shown.
  const shown = reasons.filter(({ link }, index) => index < (link ? 3 : 1) * MAX_REASONS);
  const items = shown.map((reason) => `- ${codeSpan(describeReason(reason))}${linkText(reason.link)}\n`);
  const more = reasons.length > shown.length ? `- ${plural(reasons.length - shown.length, 'more reason')}\n` : '';
  return reasons.length > 0 ? `**${title}**\n\n${items.join('')}${more}\n` : '';
}

function linkText(link: string | undefined): string {
  if (link === undefined) return '';
  const address = webAddress(link);
  return address && address.length <= MAX_LINE_LENGTH ? ` <${address}>` : ` ${codeSpan(link)}`;
}

function noticeBlock(notice: Notice): string {
  const title = `${SEVERITY_MARKS[notice.severity]} **${SEVERITY_WORDS[notice.severity]}**`;
  return `${title}\n\n${codeBlock('text', noticeText(notice, MAX_BLOCK_LENGTH))}`;
}

function failedCaseBlock(results: Results, failedCase: FailedCase): string {
  const { result } = failedCase;
  const body = codeBlock('diff', failedCaseText(results, failedCase, MAX_BLOCK_LENGTH));
  return `#### ${codeSpan(result.id)}\n\n${codeSpan(placeText(result))}\n\n${body}`;
}

function failedCaseItem(failedCase: FailedCase): string {
  return `- ${codeSpan(failedCase.result.id)} fails in ${codeSpan(namesIn(failedCase).join(', '))}\n`;
}

function overflowNote(notices: number, failedCases: number): string {
  const parts = [
    ...(notices > 0 ? [plural(notices, 'more error or warning', 'more errors or warnings')] : []),
    ...(failedCases > 0 ? [plural(failedCases, 'more failing case')] : []),
  ];
  return parts.length > 0 ? `\n**Not shown: ${parts.join(' and ')}.** They are all in results.json.\n` : '';
}
