import { type Entry, type Line, parseEntries } from './parse.js';

/** Parses a whole text. Throws an IdvError at the first line that breaks a rule. */
export function parseIdv(text: string): Idv {
  return new Idv(text.split('\n').map((line, index) => ({ text: line, number: index + 1 })));
}

/** An entry's document if it has one, else its distinguisher. */
export function readString({ document, distinguisher }: Entry): string {
  return document.length > 0 ? document.map((line) => line.text).join('\n') : distinguisher;
}

/** Parses an entry's document as IDV. Errors count lines in the outermost text. */
export function readIdv(entry: Entry): Idv {
  return new Idv(entry.document);
}

export class Idv {
  readonly entries: readonly Entry[];

  constructor(lines: readonly Line[]) {
    this.entries = parseEntries(lines);
  }

  /** The first entry with this tag. */
  getProperty(tag: string): Entry | undefined {
    return this.entries.find((entry) => entry.tag === tag);
  }

  getList(tag: string): Entry[] {
    return this.entries.filter((entry) => entry.tag === tag);
  }

  /** The first entry for each distinguisher, in order of appearance. */
  getMap(tag: string): Map<string, Entry> {
    return this.#mapGroups(tag, ([first]) => first);
  }

  /** For each distinguisher, its entries' documents joined and parsed as IDV. */
  getMergedMap(tag: string): Map<string, Idv> {
    return this.#mapGroups(tag, (group) => new Idv(group.flatMap((entry) => entry.document)));
  }

  #mapGroups<T>(tag: string, read: (group: [Entry, ...Entry[]]) => T): Map<string, T> {
    const groups = new Map<string, [Entry, ...Entry[]]>();
    for (const entry of this.getList(tag)) {
      const group = groups.get(entry.distinguisher);
      if (group) group.push(entry);
      else groups.set(entry.distinguisher, [entry]);
    }
    return new Map(Array.from(groups, ([distinguisher, group]) => [distinguisher, read(group)]));
  }
}
