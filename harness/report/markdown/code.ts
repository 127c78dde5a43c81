// Users' text only ever appears as code: there it cannot become markup, a link, an emoji or an @mention.
import { printable } from '../../support/printable.js';
import { clip } from '../wording/escapes.js';

const MAX_SPAN_LENGTH = 300;

export function codeSpan(raw: string): string {
  const text = clip(printable(raw), MAX_SPAN_LENGTH);
  if (text === '') return '';
  const ticks = backticksAround(text, 1);
  return /^[` ]|[` ]$/.test(text) ? `${ticks} ${text} ${ticks}` : ticks + text + ticks;
}

export function codeBlock(language: string, text: string): string {
  const fence = backticksAround(text, 3);
  return `${fence}${language}\n${text}\n${fence}\n\n`;
}

function backticksAround(text: string, minLength: number): string {
  return '`'.repeat(Math.max(minLength, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}
