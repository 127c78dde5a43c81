import { dirname, posix, resolve, win32 } from 'node:path';
import { ConformError, quote } from '../support/errors.js';
import { blockOf, type Field, type ReportError } from './outline.js';

/** Text as it is written. Its escapes are read later, since a case may turn them off. */
export interface Text {
  raw: string;
  line: number;
  /** Inherited text is read once for all its cases. */
  unescaped?: Buffer;
}

export function fieldText(field: Field): Text {
  const { name, value, line } = field;
  const block = blockOf(field);
  if (block === undefined) return { raw: value, line };
  if (value.trim() !== '') fail(`"${name}" has both text on its line and a block`, 'Move the text into the block.');
  return { raw: block, line: line + 1 };
}

export function lineValue({ name, value, beneath }: Field): string {
  if (beneath?.split('\n').some((line) => !/^\s*(#|$)/.test(line))) {
    fail(`"${name}" takes no block`, `Put its value on the same line, and indent what follows like "${name}".`);
  }
  return value.trim();
}

export function requiredValue(field: Field, example: string): string {
  return lineValue(field) || fail(`"${field.name}" has no value`, `Give one, as in "${example}".`);
}

/** Names parted by spaces or commas. */
export function wordsOf(field: Field, example: string): string[] {
  const words = lineValue(field).match(/[^\s,]+/g);
  return words ?? fail(`"${field.name}" has no value`, `Give one, as in "${example}".`);
}

export function noValue(field: Field): void {
  if (lineValue(field) !== '') fail(`"${field.name}" takes no value`, 'Write it alone on its line.');
}

export function sidePath(field: Field, suiteFile: string): string {
  return resolve(dirname(suiteFile), requiredValue(field, `${field.name} data/example.txt`));
}

export function casePath({ value }: Field): string {
  const written = value.trim();
  const path = posix.normalize(written);
  const fix = 'Give a relative path inside it, as in "file src/a.txt".';
  // Windows rules apply everywhere, so that a suite means the same on every machine.
  if (win32.parse(written).root !== '' || /^\.\.(\\|$)/.test(win32.normalize(written)) || path.startsWith('../')) {
    fail(`the path ${quote(written)} leaves the case's folder`, fix);
  }
  if (/^\.\.?$|\/$|\0/.test(path)) fail(`${quote(written)} names no file in the case's folder`, fix);
  return path;
}

/** Reports each file whose path leads through another of the files, at the line of the later one. */
export function checkNoFileIsFolder(files: ReadonlyMap<string, Text>, reportError: ReportError): void {
  for (const [path, { line }] of files) {
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) {
      const other = files.get(folder);
      if (!other) continue;
      const cause = `${quote(path)} and ${quote(folder)} make one name both a file and a folder`;
      // A file's text starts on the line after its field.
      reportError(Math.max(line, other.line) - 1, cause, 'Rename one of them.');
    }
  }
}

export function fail(cause: string, fix: string): never {
  throw new ConformError({ cause, fix });
}
