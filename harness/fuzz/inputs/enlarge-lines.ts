// The ways to enlarge a text by whole lines, or by their indentation.
import { WORD } from './parts.js';
import type { Random } from './random.js';
import { MAX_ADDED_CHARACTERS, pickCount, pickLength, pickRepeatCount, roomFor } from './sizes.js';

/** Repeats one line or a few. The copies may be numbered, for formats that refuse a repeated name. */
export function repeatLines(text: string, random: Random): string {
  const lines = text.split('\n');
  const start = pickLineWithText(lines, random);
  const block = lines.slice(start, start + random.pick([1, 1, 1, 2, 3])).join('\n');
  const word = random.oneIn(3) ? block.matchAll(WORD).next().value : undefined;
  if (word) {
    const end = word.index + word[0].length;
    const [before, after] = [block.slice(0, end), block.slice(end)];
    const copies = Array.from({ length: pickRepeatCount(block, random) }, (_, copy) => before + copy + after);
    return lines.toSpliced(start, 0, copies.join('\n')).join('\n');
  }
  // The count matters more than the text, so a block that is too long for it is cut.
  const count = pickCount(random);
  const piece = block.slice(0, Math.floor(MAX_ADDED_CHARACTERS / count) - 1);
  return lines.with(start, `${piece}\n`.repeat(count) + lines[start]).join('\n');
}

/** Adds a run of lines that are empty, or hold only the indentation of the line before. It may be at either end. */
export function addBlankLines(text: string, random: Random): string {
  const lines = text.split('\n');
  const index = random.below(lines.length + 1);
  const blank = random.oneIn(3) ? indentationOf(lines[index - 1] ?? '') : '';
  return lines.toSpliced(index, 0, `${blank}\n`.repeat(pickRepeatCount(blank, random)) + blank).join('\n');
}

/** Indents one line or a few, so that the first is indented to a limit. Empty lines stay empty. */
export function indentLines(text: string, random: Random): string {
  const lines = text.split('\n');
  const start = pickLineWithText(lines, random);
  const end = start + random.pick([1, 1, 2, 3]);
  const added = indentUnitOf(text).repeat(Math.max(1, pickLength(random) - indentationOf(lines[start] ?? '').length));
  return lines.map((line, index) => (line && index >= start && index < end ? added + line : line)).join('\n');
}

/** Repeats a line, each time one step deeper, and then steps back by one or two. */
export function nestByIndenting(text: string, random: Random): string {
  const lines = text.split('\n');
  const index = pickLineWithText(lines, random);
  const line = lines[index] ?? '';
  // The size grows with the square of the depth. The greatest length gives just over 1,024 levels, a common recursion limit.
  const depth = Math.min(Math.ceil(4 * Math.sqrt(pickLength(random))) + 3, roomFor(line));
  const levels = [...Array(depth).keys(), Math.max(0, depth - 2 - random.below(2))];
  const unit = indentUnitOf(text);
  return lines.with(index, levels.map((level) => unit.repeat(level) + line).join('\n')).join('\n');
}

/** The index of a line that is not empty, if there is one. */
function pickLineWithText(lines: readonly string[], random: Random): number {
  const indexes = [...lines.keys()].filter((index) => lines[index] !== '');
  return indexes.length > 0 ? random.pick(indexes) : 0;
}

function indentationOf(line: string): string {
  return line.match(/^[ \t]*/)?.[0] ?? '';
}

function indentUnitOf(text: string): string {
  return text.match(/^[ \t]/m)?.[0] ?? ' ';
}
