import { decodeEscapes, findColon, indentationOf, trim, trimEnd } from './text.js';

export interface Line {
  readonly text: string;
  /** Counted from 1, in the outermost text. */
  readonly number: number;
}

export interface Entry {
  readonly tag: string;
  readonly distinguisher: string;
  /** The indented lines under the entry, without their indentation. */
  readonly document: readonly Line[];
}

export class IdvError extends Error {
  override readonly name = 'IdvError';
  readonly lineNumber: number;

  constructor(lineNumber: number, problem: string) {
    super(`line ${lineNumber}: ${problem}`);
    this.lineNumber = lineNumber;
  }
}

export function parseEntries(lines: readonly Line[]): Entry[] {
  const entries: Entry[] = [];
  let document: DocumentBuilder | undefined;
  for (const { text: untrimmed, number } of lines) {
    const line = { text: trimEnd(untrimmed), number };
    if (line.text.startsWith('#')) continue;

    if (line.text === '') document?.addBlank(line);
    else if (indentationOf(line.text) === '') {
      document = new DocumentBuilder();
      entries.push({ ...parseHeading(line), document: document.lines });
    } else if (document) document.add(line);
    else throw new IdvError(number, 'an indented line comes before any entry');
  }
  return entries;
}

function parseHeading({ text, number }: Line): Omit<Entry, 'document'> {
  const colon = findColon(text);
  if (colon < 1) throw new IdvError(number, 'expected a tag and a colon');
  return { tag: decodeEscapes(trim(text.slice(0, colon))), distinguisher: decodeEscapes(trim(text.slice(colon + 1))) };
}

class DocumentBuilder {
  readonly lines: Line[] = [];
  #indentation: string | undefined;
  /** Held back until another line shows that they lie inside the document. */
  readonly #blanks: Line[] = [];

  addBlank(line: Line): void {
    if (this.lines.length > 0) this.#blanks.push(line);
  }

  add({ text, number }: Line): void {
    this.#indentation ??= indentationOf(text);
    if (!text.startsWith(this.#indentation)) {
      throw new IdvError(number, "the indentation differs from that of the document's first line");
    }
    for (const blank of this.#blanks.splice(0)) this.lines.push(blank);
    this.lines.push({ text: text.slice(this.#indentation.length), number });
  }
}
