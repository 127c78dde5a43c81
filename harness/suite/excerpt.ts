import type { Given } from '../results/types.js';
import { characterStart, LINE_FEED, splitLines } from '../support/bytes.js';
import { outlineJson } from '../support/json-outline.js';
import { printableJson } from '../support/printable.js';
import { plural } from '../support/words.js';
import type { Question } from './case.js';
import { showBytes, writeEscapes } from './escapes.js';

const SHOWN_LINES = 20;
const SHOWN_LINE_BYTES = 160;
const SHOWN_BEFORE_FOCUS = 50;
/** JSON is of no use in part, so more of it is shown. */
const SHOWN_JSON_BYTES = 4000;
const SHOWN_JSON_LINES = 40;

export function describeGiven({ input, args, files }: Question): Given {
  const escaped = excerpt(input);
  const json = jsonExcerpt(input);
  return {
    input: escaped,
    ...(json !== undefined && json !== escaped && { json }),
    ...(args.length > 0 && { args: args.map((arg) => showLine(arg)) }),
    ...(files.length > 0 && { files: files.map(({ path, content }) => ({ path, content: excerpt(content) })) }),
  };
}

/** The first lines, with every byte visible. A final line feed is spelled out, since it often matters. */
export function excerpt(bytes: Buffer): string {
  const hasFinalLineFeed = bytes.at(-1) === LINE_FEED;
  const lines = splitLines(hasFinalLineFeed ? bytes.subarray(0, -1) : bytes, SHOWN_LINES + 1);
  const shown = lines
    .slice(0, SHOWN_LINES)
    .map((line) => showLine(line))
    .join('\n');
  if (lines.length > SHOWN_LINES) return `${shown}\n... (${plural(bytes.length, 'byte')} in all)`;
  return hasFinalLineFeed ? `${shown}\\n` : shown;
}

/** A JSON object, array or string as it can be pasted: its invisible characters get JSON's escapes, and no others. */
export function jsonExcerpt(bytes: Buffer): string | undefined {
  const startsLikeJson = /^\s*[[{"]/.test(bytes.toString('latin1', 0, SHOWN_LINE_BYTES));
  if (!startsLikeJson || typeof outlineJson(bytes) === 'string') return undefined;
  const start = bytes.subarray(0, characterStart(bytes, SHOWN_JSON_BYTES));
  const lines = start.toString().trimEnd().split('\n');
  const shown = printableJson(lines.slice(0, SHOWN_JSON_LINES).join('\n'));
  const isCut = start.length < bytes.length || lines.length > SHOWN_JSON_LINES;
  return isCut ? `${shown}\n... (${plural(bytes.length, 'byte')} in all)` : shown;
}

/** A long line is cut to the part around `focus`. */
export function showLine(line: Buffer, focus = 0): string {
  const start = windowStart(line, focus);
  const end = line.length - start <= SHOWN_LINE_BYTES ? line.length : characterStart(line, start + SHOWN_LINE_BYTES);
  const lead = start > 0 ? '...' : '';
  if (end === line.length) return lead + writeEscapes(line.subarray(start));
  return `${lead}${showBytes(line.subarray(start, end))}... (${plural(line.length, 'byte')} in all)`;
}

/** How many terminal columns `showLine` fills before the character at `focus`. */
export function columnOf(line: Buffer, focus: number): number {
  const start = windowStart(line, focus);
  const before = line.subarray(start, characterStart(line, focus));
  const inFinalSpaces = line.subarray(focus, focus + SHOWN_LINE_BYTES).every((byte) => byte === 0x20);
  const shown = (inFinalSpaces ? writeEscapes : showBytes)(before);
  const wide = shown.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff00-\uff60]|\p{Emoji_Presentation}/gu) ?? [];
  return (start > 0 ? 3 : 0) + [...shown].length + wide.length;
}

function windowStart(line: Buffer, focus: number): number {
  return focus < SHOWN_LINE_BYTES - SHOWN_BEFORE_FOCUS ? 0 : characterStart(line, focus - SHOWN_BEFORE_FOCUS);
}
