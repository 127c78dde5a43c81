// Writes a long, repetitive output as a short regular expression.

const MAX_PERIOD = 6;
const MIN_REPEATS = 20;
const LINE_NUMBER = /(?<=lineNumber=)\d+$|(?<=^@?)\d+/;
const RUN_OR_CHARACTER = /(.)\1{15,}|./gsu;

/** Matches this text alone, except that inside a run of repeated lines, a line number may be any number. */
export function toPattern(text: string): string {
  const lines = text.split('\n').slice(0, -1);
  const escaped = new Map(Array.from(new Set(lines), (line) => [line, escapeLine(line)]));
  const exact = lines.map((line) => escaped.get(line));
  const loose = exact.map((line) => line.replace(LINE_NUMBER, '\\d+'));
  let pattern = '';
  for (let start = 0; start < exact.length; ) {
    const { period, repeats } = runAt(loose, start);
    const end = start + period * repeats;
    const block = (all: string[], from: number) => `${all.slice(from, from + period).join('\n')}\n`;
    const [first, middle, last] = [block(exact, start), block(loose, start), block(exact, end - period)];
    if (repeats === 1) pattern += first;
    else if (first === middle) pattern += `(?:${first}){${repeats}}`;
    else pattern += `${first}(?:${middle}){${repeats - 2}}${last}`;
    start = end;
  }
  return `^${pattern}$\n`;
}

function runAt(lines: string[], start: number): { period: number; repeats: number } {
  for (let period = 1; period <= MAX_PERIOD; period++) {
    let end = start + period;
    while (end < lines.length && lines[end] === lines[end - period]) end++;
    const repeats = Math.floor((end - start) / period);
    if (repeats >= MIN_REPEATS) return { period, repeats };
  }
  return { period: 1, repeats: 1 };
}

function escapeLine(line: string): string {
  return line.replace(RUN_OR_CHARACTER, (match, repeated?: string) => {
    if (repeated === undefined) return escapeCharacter(match);
    const atom = repeated.length > 1 ? `(?:${repeated})` : escapeCharacter(repeated);
    return `${atom}{${match.length / repeated.length}}`;
  });
}

function escapeCharacter(character: string): string {
  if (/[\\^$.*+?()[\]{}|]/.test(character)) return `\\${character}`;
  const isInvisible = character !== ' ' && /[\p{C}\p{Z}]/u.test(character);
  return isInvisible ? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}` : character;
}
