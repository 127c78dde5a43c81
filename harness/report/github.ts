import type { Results } from '../results/types.js';
import { verdictOf } from '../results/verdict.js';
import { printable } from '../support/printable.js';
import { plural } from '../support/words.js';
import { clip } from './clip.js';
import { findingText, namesIn, noticeText } from './failure-text.js';
import { type Finding, findingsOf } from './findings.js';
import { type Notice, noticesOf } from './notices.js';

// What GitHub shows of one step: this many of each level, each cut at this length.
const MAX_ANNOTATIONS = 10;
const MESSAGE_UNITS = 4096;
const TITLE_UNITS = 255;

interface Annotation {
  level: 'error' | 'warning' | 'notice';
  title: string;
  message: string;
  place?: { file: string; line: number };
}

/** Workflow commands, one per line, that GitHub Actions shows beside the suite's lines. */
export function renderAnnotations(results: Results, toWorkspacePath: (file: string) => string): string {
  const notices = noticesOf(results, verdictOf(results));
  const errors = notices.filter(({ severity }) => severity === 'error');
  const warnings = notices.filter(({ severity }) => severity === 'warning');
  const annotations = errors.slice(0, MAX_ANNOTATIONS).map(fromNotice);
  let errorCount = errors.length;
  for (const finding of findingsOf(results)) {
    if (++errorCount <= MAX_ANNOTATIONS) annotations.push(fromFinding(results, finding));
  }
  annotations.push(
    ...warnings.slice(0, MAX_ANNOTATIONS).map(fromNotice),
    ...overflow(errorCount, 'failure'),
    ...overflow(warnings.length, 'warning'),
  );
  return annotations.map((annotation) => command(annotation, toWorkspacePath)).join('');
}

function fromNotice(notice: Notice): Annotation {
  const { severity, title, place } = notice;
  return { level: severity, title, place, message: noticeText(notice, MESSAGE_UNITS) };
}

function fromFinding(results: Results, finding: Finding): Annotation {
  const title = printable(`${namesIn(finding).join(', ')}: ${finding.result.id}`);
  const text = findingText(results, finding, MESSAGE_UNITS);
  // Escaping a `##[` doubles its length.
  const message = text.includes('##[') ? findingText(results, finding, MESSAGE_UNITS / 2) : text;
  return { level: 'error', title, place: finding.result, message };
}

// Notices have an allowance of their own, so this is shown even when that of errors is spent.
function overflow(count: number, noun: string): Annotation[] {
  if (count <= MAX_ANNOTATIONS) return [];
  const title = plural(count - MAX_ANNOTATIONS, `more ${noun}`);
  const message = `${title} could not be annotated: GitHub shows ${MAX_ANNOTATIONS} a step. See the summary or results.json.`;
  return [{ level: 'notice', title, message }];
}

function command({ level, title, message, place }: Annotation, toWorkspacePath: (file: string) => string): string {
  const at = place ? `file=${escapeProperty(printable(toWorkspacePath(place.file)))},line=${place.line},` : '';
  return `::${level} ${at}title=${escapeProperty(title, TITLE_UNITS)}::${escapeData(message, MESSAGE_UNITS)}\n`;
}

// `##[` starts a command of the older syntax anywhere in a line and has no escape, so it gets a suite's.
function escapeData(text: string, units: number): string {
  return clip(text.replaceAll('##[', '##\\x5b'), units).replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string, units = MESSAGE_UNITS): string {
  return escapeData(text, units).replace(/[:,]/g, encodeURIComponent);
}
