const TOKEN = /[A-Za-z]+|\d+|[\s\S]/gu;

/** Splits a text into runs of letters, runs of digits, and every other character by itself. */
export function tokenize(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function replaceAt(text: string, position: number, length: number, replacement: string): string {
  return text.slice(0, position) + replacement + text.slice(position + length);
}
