import type { PathFinder } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';
import { clip, escapeRunnerCommands } from '../wording/escapes.js';
import { placeText } from '../wording/failure-text.js';

// What GitHub shows of one step: this many of each level, each cut at this length.
const MAX_ANNOTATIONS = 10;
const MAX_MESSAGE_LENGTH = 4096;
const MAX_TITLE_LENGTH = 255;
const MAX_PLACE_LENGTH = 500;

export interface Annotation {
  level: 'error' | 'warning' | 'notice';
  title: string;
  /** Makes the text. This is a function because only a few of the annotations are shown. */
  message: (maxLength: number) => string;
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

/** GitHub limits each level separately, so this notice is shown even when there are too many errors. */
function overflow(count: number, noun: string): Annotation[] {
  if (count <= MAX_ANNOTATIONS) return [];
  const title = plural(count - MAX_ANNOTATIONS, `more ${noun}`);
  const text = `${title} could not be annotated: GitHub shows ${MAX_ANNOTATIONS} a step. See the summary or results.json.`;
  return [{ level: 'notice', title, message: () => text }];
}

function command({ level, title, message, place }: Annotation, findPath: PathFinder): string {
  const path = place && findPath(place.file);
  const at = place && path ? `file=${escapeProperty(printable(path), MAX_MESSAGE_LENGTH)},line=${place.line},` : '';
  // A file that is not in the repository has no line to stand beside, so the text tells where it is.
  const start = place && !path ? `at ${clip(placeText(place), MAX_PLACE_LENGTH)}\n` : '';
  const whole = start + message(MAX_MESSAGE_LENGTH - start.length);
  // Escaping can double the length, and must not push the end of the text past the limit.
  const fits = escapeRunnerCommands(whole).length <= MAX_MESSAGE_LENGTH;
  const text = fits ? whole : start + message(MAX_MESSAGE_LENGTH / 2 - start.length);
  return `::${level} ${at}title=${escapeProperty(title, MAX_TITLE_LENGTH)}::${escapeData(text, MAX_MESSAGE_LENGTH)}\n`;
}

function escapeData(text: string, maxLength: number): string {
  return clip(escapeRunnerCommands(text), maxLength).replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string, maxLength: number): string {
  return escapeData(text, maxLength).replace(/[:,]/g, encodeURIComponent);
}
