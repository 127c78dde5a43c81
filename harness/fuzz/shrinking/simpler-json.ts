import {
  entriesOf,
  hasDuplicateKey,
  isContainer,
  minify,
  parseSpans,
  replaceSpan,
  type Span,
  sliceSpan,
  toJsonString,
  withEntries,
} from '../inputs/json-spans.js';
import { type Step, TEXT_STEPS, withoutSlices } from './simpler-text.js';

const MAX_SPANS = 64;

/** Every candidate is a JSON object whose own members have the same names and types. */
export const JSON_STEPS: readonly Step[] = [
  (text) => [() => minify(text)],
  forEachValue(removeEntries),
  forEachValue(hoistValues),
  forEachValue(plainerValues),
  ...TEXT_STEPS.map((step) => forEachValue((text, span) => (span.kind === 'string' ? inString(text, span, step) : []))),
  plainerNames,
];

/** For an object that is a document, and does not carry fields. */
export function removeMembers(text: string): (() => string)[] {
  const [object] = parseSpans(text);
  return object ? removeEntries(text, object) : [];
}

function forEachValue(step: (text: string, span: Span) => (() => string)[]): Step {
  return (text) =>
    parseSpans(text)
      .slice(1, MAX_SPANS)
      .flatMap((span) => step(text, span));
}

function removeEntries(text: string, span: Span): (() => string)[] {
  return withoutSlices(entriesOf(text, span)).map((make) => () => withEntries(text, span, make()));
}

/** Replaces a value with one from inside it: deeply nested ones first, and then each child. */
function hoistValues(text: string, span: Span): (() => string)[] {
  // Of a long chain of nested containers, only those 2, 4, 8, ... levels down are tried.
  const deep: Span[] = [];
  let inner = span.children.findLast(isContainer);
  for (let level = 1, wanted = 2; inner; level++) {
    if (level === wanted) {
      deep.unshift(inner);
      wanted *= 2;
    }
    inner = inner.children.findLast(isContainer);
  }
  return [...deep, ...span.children.slice(0, MAX_SPANS)]
    .filter(({ kind }) => span.depth > 1 || kind === span.kind)
    .map((value) => () => replaceSpan(text, span, sliceSpan(text, value)));
}

function plainerValues(text: string, span: Span): (() => string)[] {
  const values = span.depth > 1 || span.kind === 'number' ? ['0', '1'] : [];
  return values.map((value) => () => replaceSpan(text, span, value));
}

function inString(text: string, span: Span, step: Step): (() => string)[] {
  return step(JSON.parse(sliceSpan(text, span))).map((make) => () => replaceSpan(text, span, toJsonString(make())));
}

/** Renames a nested key wherever it is used, as a key or as a value. */
function plainerNames(text: string): (() => string)[] {
  const spans = parseSpans(text).slice(1, MAX_SPANS);
  const namesAt = (isWanted: (depth: number) => boolean): string[] =>
    spans.flatMap(({ key, depth }) => (key && isWanted(depth) ? sliceSpan(text, key) : []));
  const fixed = namesAt((depth) => depth === 1);
  const names = new Set(namesAt((depth) => depth > 1).filter((name) => !fixed.includes(name)));
  return [...names].flatMap((name) =>
    ['"a"', '"b"'].map((plain) => () => {
      const renamed = text.replaceAll(name, plain);
      return parseSpans(renamed).length === 0 || hasDuplicateKey(renamed) ? text : renamed;
    }),
  );
}
