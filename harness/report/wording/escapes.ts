import { printable } from '../../support/printable.js';

const ELLIPSIS = '…';

/** Cuts text to a length, and marks the cut. The text never ends in half of a surrogate pair. */
export function clip(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  return text.slice(0, Math.max(0, maxLength - ELLIPSIS.length)).replace(/[\ud800-\udbff]$/, '') + ELLIPSIS;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For XML and HTML, as text or in a double-quoted attribute. The text must be printable already. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

/**
 * A GitHub runner takes `::` at the start of a line, and `##[` anywhere in one, for a command. The runner has no escape for
 * them, so they are escaped as in a suite file.
 */
export function escapeRunnerCommands(text: string): string {
  return text.replaceAll('##[', '##\\x5b').replace(/^([ \t]*):(?=:)/gm, '$1\\x3a');
}

/** A user's link in a form that is safe to follow. Undefined unless it is an http or https address. */
export function webAddress(link: string): string | undefined {
  if (!/^https?:\/\/[^\s<>]+$/i.test(link) || printable(link) !== link) return undefined;
  try {
    return new URL(link).href;
  } catch {
    return undefined;
  }
}
