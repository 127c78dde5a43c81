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

/** The literal runs between a pattern's wildcards. */
export function wildcardParts(pattern: string): string[] {
  return pattern.split(/(?<!\\)\*/).map((part) => part.replaceAll('\\*', '*'));
}

export function escapeWildcards(text: string): string {
  return text.replaceAll('*', '\\*');
}
