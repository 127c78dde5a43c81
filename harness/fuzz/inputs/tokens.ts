const TOKEN = /[A-Za-z]+|\d+|[\s\S]/gu;

/** Runs of letters, runs of digits, and every other character by itself. */
export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function replaceAt(text: string, place: number, length: number, replacement: string): string {
  return text.slice(0, place) + replacement + text.slice(place + length);
}
