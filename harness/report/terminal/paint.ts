import { createColors } from 'picocolors';
import type { Line } from '../explain.js';

export type Colors = ReturnType<typeof createColors>;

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

export function indent(lines: readonly string[], spaces = 2): string[] {
  return lines.map((line) => ' '.repeat(spaces) + line);
}

/** Blocks of lines, with a blank line between those that have any. */
export function joinBlocks(blocks: readonly (readonly string[])[]): string {
  const text = blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join('\n'))
    .join('\n\n');
  // A GitHub runner reads these as commands wherever they are echoed.
  return `${text.replaceAll('##[', '#\\x23[').replace(/^([ \t]*):(?=:)/gm, '$1\\x3a')}\n`;
}
