import { distance } from 'fastest-levenshtein';

const MAX_LISTED = 30;

/** The fix for a mistyped name: all the valid ones when they are few, and the nearest if it is near or they are many. */
export function suggest(typed: string, valid: Iterable<string>, noun: string): string {
  const names = [...new Set(valid)];
  if (names.length === 0) return `There are no ${noun}.`;
  const sought = typed.slice(0, 200).toLowerCase();
  let nearest = '';
  let least = Infinity;
  for (const name of names) {
    const lower = name.toLowerCase();
    // Swapped letters are one slip, though they count as two edits.
    const edits = distance(sought, lower) - (sorted(sought) === sorted(lower) ? 1 : 0);
    // Of two that are as near, the one that starts the same way is likelier.
    const cost = sought.startsWith(lower) || lower.startsWith(sought) ? Math.min(edits, 2) - 0.5 : edits;
    if (cost < least) [nearest, least] = [name, cost];
  }
  const guess = `Did you mean "${nearest}"?`;
  if (names.length > MAX_LISTED) return guess;
  const listed = `The ${noun} are: ${names.join(', ')}.`;
  return least <= Math.ceil(sought.length / 2) ? `${guess} ${listed}` : listed;
}

/** Whether two names differ only by letter case, by swapped letters or, if they are not very short, by one letter. */
export function isTypoOf(typed: string, intended: string): boolean {
  const [a, b] = [typed.toLowerCase(), intended.toLowerCase()];
  return sorted(a) === sorted(b) || (b.length > 2 && distance(a, b) === 1);
}

function sorted(text: string): string {
  return text.length > 20 ? text : [...text].sort().join('');
}
