import { countChecked, countGrade, type Tally, tally } from '../results/tally.js';
import type { ImplementationResult, Results } from '../results/types.js';
import { failsRun } from '../results/verdict.js';
import { digest } from '../support/digest.js';
import { printable } from '../support/printable.js';
import { passRate } from './scores/score.js';
import { widthOf } from './terminal/columns.js';
import { clip, escapeMarkup } from './wording/escapes.js';
import { describeTally } from './wording/explain.js';
import { displayName, formatName } from './wording/names.js';
import { notesOf } from './wording/notices.js';

export interface Badge {
  fileName: string;
  svg: string;
}

// Dark enough for white text.
const COLORS = { label: '#555', good: '#2b7d3b', known: '#8f6a00', bad: '#c4302b', unknown: '#6e7781' };

const MAX_NAME_LENGTH = 60;
const PADDING = 6;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** An SVG for each implementation, with its pass rate. */
export function renderBadges(results: Results): Badge[] {
  const names = results.implementations.map(({ name }) => name);
  const notes = notesOf(results).map(({ headline }) => headline);
  return results.implementations.map((implementation) => {
    const counts = tally(results.cases, implementation.name);
    const library = clip(printable(displayName(implementation)), MAX_NAME_LENGTH);
    const label = [library, formatName(results), 'conformance'].filter(Boolean).join(' ');
    const { value, color } = stateOf(results, implementation, counts);
    const title = [`${label}: ${value} (${describeTally(counts)}).`, ...notes].join(' ');
    return { fileName: fileNameOf(implementation.name, names), svg: drawBadge(label, value, color, title) };
  });
}

function stateOf(
  { run }: Results,
  implementation: ImplementationResult,
  counts: Tally,
): { value: string; color: string } {
  const { problem, stale = [] } = implementation;
  // A pass rate could be 100% although the run was cut short, or the implementation failed as a whole.
  if (problem && failsRun(problem)) return { value: problem.kind.replace('-', ' '), color: COLORS.bad };
  if (run?.stopped) return { value: 'incomplete', color: COLORS.unknown };
  if (countChecked(counts) === 0) return { value: passRate(counts), color: COLORS.unknown };
  const value = passRate(counts) + (run?.shard ? ` of shard ${run.shard.index}/${run.shard.total}` : '');
  if (countGrade(counts, 'failing') > 0 || stale.length > 0) return { value, color: COLORS.bad };
  return { value, color: countGrade(counts, 'known') > 0 ? COLORS.known : COLORS.good };
}

/** The name itself, if every system allows it. Otherwise its safe characters, with a digest that keeps it unique. */
function fileNameOf(name: string, names: readonly string[]): string {
  const safe = name.replace(/^[.+-]|[^\w.+-]/g, '_').slice(0, MAX_NAME_LENGTH);
  const differsOnlyByCase = names.some((other) => other !== name && other.toLowerCase() === name.toLowerCase());
  if (safe === name && name !== '' && !differsOnlyByCase && !RESERVED_ON_WINDOWS.test(name)) return `${name}.svg`;
  return `${safe.replaceAll('.', '_') || '_'}-${digest([name]).slice(0, 8)}.svg`;
}

function drawBadge(label: string, value: string, color: string, title: string): string {
  const [left, right] = [textWidth(label) + 2 * PADDING, textWidth(value) + 2 * PADDING];
  // The reader's font is unknown, so textLength holds each text to its box.
  const text = (content: string, x: number): string =>
    `<text x="${x + PADDING}" y="14" textLength="${textWidth(content)}" lengthAdjust="spacingAndGlyphs">${escapeMarkup(content)}</text>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" data-generator="terrace-conform" width="${left + right}" height="20" role="img">
<title>${escapeMarkup(title)}</title>
<clipPath id="corners"><rect width="${left + right}" height="20" rx="3"/></clipPath>
<g clip-path="url(#corners)"><rect width="${left}" height="20" fill="${COLORS.label}"/><rect x="${left}" width="${right}" height="20" fill="${color}"/></g>
<g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">${text(label, 0)}${text(value, left)}</g>
</svg>
`;
}

/** In pixels, roughly. */
function textWidth(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return Math.round(6.7 * widthOf(text) - 2.8 * count(/[ .,:()/'fijlrt-]/g) + 4 * count(/[%@mwMW]/g));
}
