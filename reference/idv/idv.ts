import { type Entry, type Line, parseEntries } from './parse.js';

/** Makes a value of an entry's distinguisher and the lines of its document. */
export type EntryParser<T> = (distinguisher: string, lines: string[]) => T;

/** Gives the document's lines joined, or else the distinguisher. */
export const StringProperty: EntryParser<string> = (distinguisher, lines) =>
  lines.length > 0 ? lines.join('\n') : distinguisher;

/** The entries of one or more texts. Each getter gives the entries themselves, or what a callback makes of them. */
export class Idv {
  readonly entries: readonly Entry[];

  constructor(lines: readonly Line[] = []) {
    this.entries = parseEntries(lines);
  }

  /** Throws an IdvError at the first line that breaks a rule. */
  static parse(text: string): Idv {
    return new Idv().import(text);
  }

  static parseLines(lines: readonly string[]): Idv {
    return new Idv().importLines(lines);
  }

  /** Adds the entries of another whole text. If that breaks a rule, it adds none. */
  import(text: string): this {
    return this.importLines(text.split('\n'));
  }

  importLines(lines: readonly string[]): this {
    const numbered = lines.map((text, index) => ({ text, number: index + 1 }));
    for (const entry of parseEntries(numbered)) (this.entries as Entry[]).push(entry);
    return this;
  }

  /** The first entry with this tag. */
  getProperty(tag: string): Entry | undefined;
  getProperty<T>(tag: string, parse: EntryParser<T>): T | null;
  getProperty<T>(tag: string, parse?: EntryParser<T>): Entry | undefined | T | null {
    const first = this.entries.find((entry) => entry.tag === tag);
    if (!parse) return first;
    return first ? parse(first.distinguisher, linesOf(first)) : null;
  }

  /** Every entry with this tag. */
  getList(tag: string): Entry[];
  getList<T>(tag: string, parse: EntryParser<T>): T[];
  getList<T>(tag: string, parse?: EntryParser<T>): Entry[] | T[] {
    const entries = this.entries.filter((entry) => entry.tag === tag);
    return parse ? entries.map((entry) => parse(entry.distinguisher, linesOf(entry))) : entries;
  }

  /** The last entry for each distinguisher, in order of first appearance. */
  getMap(tag: string): Map<string, Entry>;
  getMap<T>(tag: string, parse: (lines: string[]) => T): Record<string, T>;
  getMap<T>(tag: string, parse?: (lines: string[]) => T): Map<string, Entry> | Record<string, T> {
    const entries = new Map(this.getList(tag).map((entry) => [entry.distinguisher, entry]));
    return parse ? toRecord(entries, (entry) => parse(linesOf(entry))) : entries;
  }

  /** For each distinguisher, its entries' documents joined and parsed as IDV. */
  getMergedMap(tag: string): Map<string, Idv>;
  getMergedMap<T>(tag: string, convert: (idv: Idv) => T): Record<string, T>;
  getMergedMap<T>(tag: string, convert?: (idv: Idv) => T): Map<string, Idv> | Record<string, T> {
    const joined = new Map<string, Line[]>();
    for (const { distinguisher, document } of this.getList(tag)) {
      const lines = joined.get(distinguisher) ?? [];
      for (const line of document) lines.push(line);
      joined.set(distinguisher, lines);
    }
    const merged = new Map(Array.from(joined, ([distinguisher, lines]) => [distinguisher, new Idv(lines)]));
    return convert ? toRecord(merged, convert) : merged;
  }
}

/** `Idv.parse`, as a function. */
export function parseIdv(text: string): Idv {
  return Idv.parse(text);
}

/** An entry's document if it has one, else its distinguisher. */
export function readString(entry: Entry): string {
  return StringProperty(entry.distinguisher, linesOf(entry));
}

/** Parses an entry's document as IDV. Errors count lines in the outermost text. */
export function readIdv(entry: Entry): Idv {
  return new Idv(entry.document);
}

function linesOf({ document }: Entry): string[] {
  return document.map((line) => line.text);
}

// Unlike an assignment, fromEntries takes __proto__ for an ordinary name.
function toRecord<V, T>(map: Map<string, V>, convert: (value: V) => T): Record<string, T> {
  return Object.fromEntries(Array.from(map, ([name, value]) => [name, convert(value)]));
}
