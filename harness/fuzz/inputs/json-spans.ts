import { outlineJson, scalarEnd, TOP } from '../../support/json-outline.js';

/** Where a value is in a JSON text. Editing the text in place keeps every other number as it is spelt. */
export interface Span {
  start: number;
  end: number;
  /** A word is true, false or null. */
  kind: 'object' | 'array' | 'string' | 'number' | 'word';
  /** 0 for the whole text, 1 for its members. */
  depth: number;
  /** For a member of an object, where its name is. */
  key: { start: number; end: number } | undefined;
  parent: Span | undefined;
  children: Span[];
}

const KIND_BY_FIRST_CHARACTER: Record<string, Span['kind']> = {
  '{': 'object',
  '[': 'array',
  '"': 'string',
  t: 'word',
  f: 'word',
  n: 'word',
};
const NOT_SPACE = /\S/g;

export function isJsonObject(bytes: Buffer): boolean {
  return /^\s*\{/.test(bytes.toString('latin1', 0, 64)) && typeof outlineJson(bytes) !== 'string';
}

/** Finds every value, in the order of the text. There are none if the text is not JSON. */
export function parseSpans(text: string): Span[] {
  const outline = outlineJson(Buffer.from(text));
  if (typeof outline === 'string' || outline.text !== text) return [];
  const { starts, afters } = outline;
  const spans: Span[] = [];
  // The containers around the current node, each with the first node that lies past it.
  const open: { span: Span; endNode: number }[] = [];
  for (let node = TOP + 1; node < (afters[TOP] as number); node++) {
    while ((open.at(-1)?.endNode ?? Infinity) <= node) open.pop();
    const parent = open.at(-1)?.span;
    let key: Span['key'];
    if (parent?.kind === 'object') {
      // In the outline, a member's name is the node before its value.
      const keyStart = starts[node++] as number;
      key = { start: keyStart, end: scalarEnd(text, keyStart) };
    }
    const start = starts[node] as number;
    const kind = KIND_BY_FIRST_CHARACTER[text.charAt(start)] ?? 'number';
    const span = { start, end: scalarEnd(text, start), kind, depth: open.length, key, parent, children: [] };
    spans.push(span);
    parent?.children.push(span);
    if (isContainer(span)) open.push({ span, endNode: afters[node] as number });
  }
  // A container ends at the first bracket after its last child, so the inner ones are done first.
  for (const span of spans.toReversed().filter(isContainer)) {
    NOT_SPACE.lastIndex = span.children.at(-1)?.end ?? span.start + 1;
    NOT_SPACE.test(text);
    span.end = NOT_SPACE.lastIndex;
  }
  return spans;
}

/** Removes the white space outside strings. */
export function minify(json: string): string {
  return json.replace(/("(?:[^"\\]+|\\.)*")|\s+/g, '$1');
}

export function isContainer({ kind }: Span): boolean {
  return kind === 'object' || kind === 'array';
}

export function sliceSpan(text: string, { start, end }: Pick<Span, 'start' | 'end'>): string {
  return text.slice(start, end);
}

export function keyOf(text: string, { key }: Span): string | undefined {
  return key && JSON.parse(sliceSpan(text, key));
}

export function replaceSpan(text: string, { start, end }: Pick<Span, 'start' | 'end'>, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

/** The items of an array, or the members of an object with their names. */
export function entriesOf(text: string, { children }: Span): string[] {
  return children.map(({ key, start, end }) => text.slice(key?.start ?? start, end));
}

export function withEntries(text: string, container: Span, entries: readonly string[]): string {
  return replaceSpan(text, container, container.kind === 'array' ? `[${entries.join()}]` : `{${entries.join()}}`);
}

/** Half of a surrogate pair becomes U+FFFD. JSON.stringify alone would escape it. */
export function toJsonString(value: string): string {
  return JSON.stringify(Buffer.from(value).toString());
}

/** JSON parsers differ on a duplicate key, and they are not what is under test. */
export function hasDuplicateKey(text: string): boolean {
  return parseSpans(text).some(
    ({ kind, children }) =>
      kind === 'object' && new Set(children.map((one) => keyOf(text, one))).size < children.length,
  );
}
