import { addTo } from './maps.js';

/** Up to this many patterns, trying them all is quicker than looking them up. */
const MAX_UNINDEXED = 100;
const SNIPPET_LENGTH = 8;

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

/** Finds the items whose patterns match a text, in their own order. */
export function wildcardIndex<Item>(
  items: readonly Item[],
  patternOf: (item: Item) => string,
): (text: string) => Item[] {
  const patterns = items.map(patternOf);
  const matchers = patterns.map(wildcardMatcher);
  const all = [...items.keys()];
  const candidatesFor = items.length <= MAX_UNINDEXED ? () => all : snippetIndex(patterns);
  return (text) => candidatesFor(text).flatMap((index) => (matchers[index]?.(text) ? [items[index] as Item] : []));
}

/**
 * Gives the positions of the patterns that may match a text, so that thousands need not each be tried on every text.
 * A pattern is filed under the snippet of its literal text that the fewest other patterns have.
 */
function snippetIndex(patterns: readonly string[]): (text: string) => number[] {
  const snippetsByPattern = patterns.map((pattern) =>
    wildcardParts(pattern).flatMap((part) => snippetsOf(part, Math.min(part.length, SNIPPET_LENGTH))),
  );
  const counts = new Map<string, number>();
  for (const snippet of snippetsByPattern.flat()) counts.set(snippet, (counts.get(snippet) ?? 0) + 1);
  // The empty snippet is in every text, so it is the last choice.
  counts.set('', Infinity);
  const rarer = (one: string, other: string): string =>
    (counts.get(other) ?? 0) < (counts.get(one) ?? 0) ? other : one;

  const bySnippet = new Map<string, number[]>();
  for (const [index, snippets] of snippetsByPattern.entries()) addTo(bySnippet, snippets.reduce(rarer), index);
  const lengths = [...new Set([...bySnippet.keys()].map(({ length }) => length))];
  return (text) => {
    const present = new Set(lengths.flatMap((length) => snippetsOf(text, length)).filter((one) => bySnippet.has(one)));
    return [...present].flatMap((snippet) => bySnippet.get(snippet) ?? []).sort((a, b) => a - b);
  };
}

function snippetsOf(text: string, length: number): string[] {
  const snippets: string[] = [];
  for (let start = 0; start + length <= text.length; start++) snippets.push(text.slice(start, start + length));
  return snippets;
}

/** The literal runs between a pattern's wildcards. */
export function wildcardParts(pattern: string): string[] {
  return pattern.split(/(?<!\\)\*/).map((part) => part.replaceAll('\\*', '*'));
}

export function escapeWildcards(text: string): string {
  return text.replaceAll('*', '\\*');
}
