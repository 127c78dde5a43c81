import { distance } from 'fastest-levenshtein';

const MAX_LISTED = 30;

/** The fix for a mistyped name. It lists the valid names if they are few, and suggests the nearest one. */
export function suggest(typed: string, valid: Iterable<string>, noun: string): string {
  const names = [...new Set(valid)];
  if (names.length === 0) return `There are no ${noun}.`;
  const sought = typed.slice(0, 200).toLowerCase();
  let nearest = { name: '', cost: Infinity };
  for (const name of names) {
    const cost = editCost(sought, name.toLowerCase());
    if (cost < nearest.cost) nearest = { name, cost };
  }
  const guess = `Did you mean "${nearest.name}"?`;
  if (names.length > MAX_LISTED) return guess;
  const listed = `The ${noun} are: ${names.join(', ')}.`;
  const isNear = nearest.cost <= Math.ceil(sought.length / 2);
  return isNear ? `${guess} ${listed}` : listed;
}

/** Whether two names differ only by letter case, by swapped letters or, if they are not very short, by one letter. */
export function isTypoOf(typed: string, intended: string): boolean {
  const [a, b] = [typed.toLowerCase(), intended.toLowerCase()];
  return sorted(a) === sorted(b) || (b.length > 2 && distance(a, b) === 1);
}

function editCost(a: string, b: string): number {
  // Swapped letters are one mistake, though they count as two edits.
  const edits = distance(a, b) - (sorted(a) === sorted(b) ? 1 : 0);
  // A name that was cut short, or that goes on too long, is a likelier mistake than others.
  const isPrefix = a.startsWith(b) || b.startsWith(a);
  return isPrefix ? Math.min(edits, 2) - 0.5 : edits;
}

function sorted(text: string): string {
  return text.length > 20 ? text : [...text].sort().join('');
}
