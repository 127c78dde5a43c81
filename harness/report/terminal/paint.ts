import { createColors } from 'picocolors';
import { formatCount } from '../../support/words.js';
import { type Score, worstGrade } from '../scores/score.js';
import { escapeRunnerCommands } from '../wording/escapes.js';
import type { Line } from '../wording/explain.js';

export type Colors = ReturnType<typeof createColors>;

export interface Terminal {
  colors: Colors;
  /** In columns. */
  width: number;
  verbose: boolean;
}

export function colorsFor(enabled: boolean): Colors {
  return createColors(enabled);
}

export function paintLines(lines: readonly Line[], colors: Colors): string[] {
  const paints: Partial<Record<Line['role'], (text: string) => string>> = {
    heading: colors.dim,
    hint: colors.yellow,
    expected: colors.green,
    actual: colors.red,
    note: colors.dim,
  };
  return lines.map(({ role, text }) => paints[role]?.(text) ?? text);
}

export function paintScore(text: string, score: Score, colors: Colors): string {
  const { red, yellow, green, dim } = colors;
  const paints = { failing: red, known: yellow, passed: green, skipped: yellow, absent: dim };
  return paints[worstGrade(score)](text);
}

export function indent(lines: readonly string[], spaces = 2): string[] {
  return lines.map((line) => ' '.repeat(spaces) + line);
}

/** At most this many lines, and a count of the others. */
export function firstLines(lines: readonly string[], max = Number.POSITIVE_INFINITY): string[] {
  if (lines.length <= max) return [...lines];
  return [...lines.slice(0, max), `... and ${formatCount(lines.length - max)} more; --verbose shows them all`];
}

/** Blocks of lines, with a blank line between those that have any. */
export function joinBlocks(blocks: readonly (readonly string[])[]): string {
  const text = blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join('\n'))
    .join('\n\n');
  return `${escapeRunnerCommands(text)}\n`;
}
