// Views a case as a few plain texts, so that a trigger can be matched and removed whatever the case is made of.
import { isUtf8 } from 'node:buffer';
import type { Case } from '../../suite/case.js';
import { keyOf, minify, parseSpans, replaceSpan, type Span, sliceSpan, toJsonString } from '../inputs/json-spans.js';
import { type Part, partsOf, withPart } from '../inputs/parts.js';

/** The input, one of its fields, or the content of a file. */
export interface Text {
  /** Only texts of the same name are compared. It is the name of a field, and empty for anything else. */
  name: string;
  text: string;
  /** It is the JSON of a field that is not a string. */
  isJson: boolean;
}

/** In a text that is not UTF-8, each high byte becomes a lone surrogate, which no real character can be taken for. */
const SURROGATE_BASE = 0xdc00;

export function textsOf(testCase: Case, hasFields: boolean): Text[] {
  return partsOf(testCase).flatMap((part) => {
    const text = decode(part.bytes);
    const fields = fieldsOf(part, text, hasFields);
    return fields.length > 0 ? fields.map((field) => readField(text, field)) : { name: '', text, isJson: false };
  });
}

/** Changes each text of a case. Gives undefined if that would leave a field with broken JSON. */
export function mapTexts(
  testCase: Case,
  hasFields: boolean,
  change: (text: Text, index: number) => string,
): Case | undefined {
  const texts = textsOf(testCase, hasFields);
  const changes = texts.map((old, index) => ({ old, text: change(old, index) }));
  if (changes.some(({ old, text }) => old.isJson && parseSpans(text).length === 0)) return undefined;

  let changed = testCase;
  for (const part of partsOf(testCase)) {
    let content = decode(part.bytes);
    const fields = fieldsOf(part, content, hasFields);
    if (fields.length === 0) content = changes.shift()?.text ?? content;
    // From the last field to the first, so that the earlier spans stay where they are.
    for (const { old, text } of changes.splice(0, fields.length).reverse()) {
      const span = fields.pop() as Span;
      if (text !== old.text) content = replaceSpan(content, span, old.isJson ? text : toJsonString(text));
    }
    changed = withPart(changed, part.path, encode(content));
  }
  return changed;
}

function fieldsOf({ path }: Part, text: string, hasFields: boolean): Span[] {
  if (!hasFields || path !== undefined) return [];
  const [whole] = parseSpans(text);
  return whole?.kind === 'object' ? whole.children : [];
}

function readField(json: string, span: Span): Text {
  const name = keyOf(json, span) ?? '';
  const value = sliceSpan(json, span);
  if (span.kind === 'string') return { name, text: JSON.parse(value), isJson: false };
  return { name, text: minify(value), isJson: true };
}

function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString('latin1')
    .replace(/\P{ASCII}/gu, (byte) => String.fromCharCode(SURROGATE_BASE + byte.charCodeAt(0)));
}

function encode(text: string): Buffer {
  // Splitting on a captured group puts the surrogates at the odd positions.
  const pieces = text.split(/(\p{Cs})/u);
  return Buffer.concat(
    pieces.map((piece, index) =>
      index % 2 === 1 ? Buffer.of(piece.charCodeAt(0) - SURROGATE_BASE) : Buffer.from(piece),
    ),
  );
}
