import { outlineJson, scalarEnd, TOP } from '../../support/json-outline.js';

/** Where a value is in a JSON text. Editing the text in place keeps every other number as it is spelt. */
export interface Span {
  start: number;
  end: number;
  kind: 'object' | 'array' | 'string' | 'number' | 'word';
  /** 0 for the whole text, 1 for its members. */
  depth: number;
  /** For a member of an object, where its name is. */
  key: { start: number; end: number } | undefined;
  parent: Span | undefined;
  children: Span[];
}

const KINDS: Record<string, Span['kind']> = {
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

/** Every value, in the order of the text; none if the text is not JSON. */
export function spansOf(text: string): Span[] {
  const outline = outlineJson(Buffer.from(text));
  if (typeof outline === 'string' || outline.text !== text) return [];
  const { starts, afters } = outline;
  const spans: Span[] = [];
  const open: { span: Span; after: number }[] = [];
  for (let node = TOP + 1; node < (afters[TOP] as number); node++) {
    while ((open.at(-1)?.after ?? Infinity) <= node) open.pop();
    const parent = open.at(-1)?.span;
    const keyStart = parent?.kind === 'object' ? starts[node++] : undefined;
    const key = keyStart === undefined ? undefined : { start: keyStart, end: scalarEnd(text, keyStart) };
    const start = starts[node] as number;
    const kind = KINDS[text.charAt(start)] ?? 'number';
    const span = { start, end: scalarEnd(text, start), kind, depth: open.length, key, parent, children: [] };
    spans.push(span);
    parent?.children.push(span);
    if (isContainer(span)) open.push({ span, after: afters[node] as number });
  }
  for (const span of spans.toReversed().filter(isContainer)) {
    NOT_SPACE.lastIndex = span.children.at(-1)?.end ?? span.start + 1;
    NOT_SPACE.test(text);
    span.end = NOT_SPACE.lastIndex;
  }
  return spans;
}

export function isContainer({ kind }: Span): boolean {
  return kind === 'object' || kind === 'array';
}

export function textOf(text: string, { start, end }: Pick<Span, 'start' | 'end'>): string {
  return text.slice(start, end);
}

export function nameOf(text: string, { key }: Span): string | undefined {
  return key && JSON.parse(textOf(text, key));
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

/** A cut surrogate pair becomes U+FFFD, where JSON.stringify would escape it. */
export function toJsonString(value: string): string {
  return JSON.stringify(Buffer.from(value).toString());
}

/** JSON readers differ on a repeated name, which is not the matter under test. */
export function repeatsName(text: string): boolean {
  return spansOf(text).some(
    ({ kind, children }) =>
      kind === 'object' && new Set(children.map((one) => nameOf(text, one))).size < children.length,
  );
}
