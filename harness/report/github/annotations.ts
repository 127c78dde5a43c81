import type { PathFinder } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';
import { clip, escapeRunnerCommands } from '../wording/escapes.js';
import { placeText } from '../wording/failure-text.js';

// What GitHub shows of one step: this many of each level, each cut at this length.
const MAX_ANNOTATIONS = 10;
const MAX_MESSAGE_UNITS = 4096;
const MAX_TITLE_UNITS = 255;
const MAX_PLACE_UNITS = 500;

export interface Annotation {
  level: 'error' | 'warning' | 'notice';
  title: string;
  /** Makes the text, in at most this many UTF-16 units. Few of many annotations are ever shown. */
  message: (units: number) => string;
  place?: { file: string; line: number } | undefined;
}

/** Workflow commands, one per line, for as many annotations as GitHub shows. The others are counted. */
export function renderCommands(annotations: Iterable<Annotation>, findPath: PathFinder): string {
  const counts = { error: 0, warning: 0, notice: 0 };
  const shown: Record<Annotation['level'], Annotation[]> = { error: [], warning: [], notice: [] };
  for (const annotation of annotations) {
    if (++counts[annotation.level] <= MAX_ANNOTATIONS) shown[annotation.level].push(annotation);
  }
  shown.notice.push(...overflow(counts.error, 'failure'), ...overflow(counts.warning, 'warning'));
  return [...shown.error, ...shown.warning, ...shown.notice]
    .map((annotation) => command(annotation, findPath))
    .join('');
}

// Notices have an allowance of their own, so this is shown even when that of errors is spent.
function overflow(count: number, noun: string): Annotation[] {
  if (count <= MAX_ANNOTATIONS) return [];
  const title = plural(count - MAX_ANNOTATIONS, `more ${noun}`);
  const text = `${title} could not be annotated: GitHub shows ${MAX_ANNOTATIONS} a step. See the summary or results.json.`;
  return [{ level: 'notice', title, message: () => text }];
}

function command({ level, title, message, place }: Annotation, findPath: PathFinder): string {
  const path = place && findPath(place.file);
  const at = place && path ? `file=${escapeProperty(printable(path), MAX_MESSAGE_UNITS)},line=${place.line},` : '';
  // A file that is not in the repository has no line to stand beside, so the text tells where it is.
  const start = place && !path ? `at ${clip(placeText(place), MAX_PLACE_UNITS)}\n` : '';
  const whole = start + message(MAX_MESSAGE_UNITS - start.length);
  // Escaping can double the length, and must not push the end of the text past the limit.
  const fits = escapeRunnerCommands(whole).length <= MAX_MESSAGE_UNITS;
  const text = fits ? whole : start + message(MAX_MESSAGE_UNITS / 2 - start.length);
  return `::${level} ${at}title=${escapeProperty(title, MAX_TITLE_UNITS)}::${escapeData(text, MAX_MESSAGE_UNITS)}\n`;
}

function escapeData(text: string, units: number): string {
  return clip(escapeRunnerCommands(text), units).replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string, units: number): string {
  return escapeData(text, units).replace(/[:,]/g, encodeURIComponent);
}
