const ELLIPSIS = '…';

/** At most this many UTF-16 units, never ending in half a surrogate pair. A cut is marked. */
export function clip(text: string, units: number): string {
  if (text.length <= units) return text;
  return text.slice(0, Math.max(0, units - ELLIPSIS.length)).replace(/[\ud800-\udbff]$/, '') + ELLIPSIS;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For XML and HTML, as text or in a double-quoted attribute. The text must be printable already. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

/**
 * A GitHub runner takes `::` at the start of a line, and `##[` anywhere in one, for a command. Neither has an escape of
 * its own, so they get a suite's.
 */
export function escapeRunnerCommands(text: string): string {
  return text.replaceAll('##[', '##\\x5b').replace(/^([ \t]*):(?=:)/gm, '$1\\x3a');
}
