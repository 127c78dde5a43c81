import { addTo } from './maps.js';

/** Whole-text matching where `*` is any run of characters and `\*` is a star. It never backtracks. */
export function wildcardMatcher(pattern: string): (text: string) => boolean {
  const [first = '', ...parts] = wildcardParts(pattern);
  const last = parts.pop();
  if (last === undefined) return (text) => text === first;
  return (text) => {
    if (!text.startsWith(first)) return false;
    let position = first.length;
    for (const part of parts) {
      const found = text.indexOf(part, position);
      if (found < 0) return false;
      position = found + part.length;
    }
    return text.length - last.length >= position && text.endsWith(last);
  };
}

/**
 * Finds the items whose patterns match a text, in their own order. The patterns are indexed by their literal start and
 * end, so that thousands of them need not each be tried on every text.
 */
export function wildcardIndex<Item>(
  items: readonly Item[],
  patternOf: (item: Item) => string,
): (text: string) => Item[] {
  const byEnds = new Map<string, { item: Item; order: number; matches: (text: string) => boolean }[]>();
  const endLengths = new Map<string, [start: number, end: number]>();
  for (const [order, item] of items.entries()) {
    const [start = '', ...rest] = wildcardParts(patternOf(item));
    const end = rest.at(-1) ?? '';
    addTo(byEnds, `${start.length} ${start}${end}`, { item, order, matches: wildcardMatcher(patternOf(item)) });
    endLengths.set(`${start.length} ${end.length}`, [start.length, end.length]);
  }
  return (text) =>
    [...endLengths.values()]
      .filter(([start, end]) => start + end <= text.length)
      .flatMap(([start, end]) => byEnds.get(`${start} ${text.slice(0, start)}${text.slice(text.length - end)}`) ?? [])
      .filter(({ matches }) => matches(text))
      .sort((a, b) => a.order - b.order)
      .map(({ item }) => item);
}

/** The literal runs between a pattern's wildcards. */
export function wildcardParts(pattern: string): string[] {
  return pattern.split(/(?<!\\)\*/).map((part) => part.replaceAll('\\*', '*'));
}

export function escapeWildcards(text: string): string {
  return text.replaceAll('*', '\\*');
}
