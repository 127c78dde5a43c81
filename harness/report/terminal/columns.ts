// Widths in a terminal's columns, near enough for names and paths.
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

export function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '').replace(WIDE, '  ')].length;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

/** The spaces that fill a text up to this width. */
export function padding(text: string, width: number): string {
  return ' '.repeat(Math.max(0, width - widthOf(text)));
}

/** Shortens a path by cutting out its middle. It keeps more of the end, which differs most between paths. */
export function fit(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = [...text];
  const start = characters.slice(0, Math.floor(width / 4)).join('');
  const end = characters.slice(-width);
  while (end.length > 0 && widthOf(`${start}…${end.join('')}`) > width) end.shift();
  return `${start}…${end.join('')}`;
}
