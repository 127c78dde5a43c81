import {
  entriesOf,
  isContainer,
  repeatsName,
  replaceSpan,
  type Span,
  spansOf,
  textOf,
  toJsonString,
  withEntries,
} from '../inputs/json-spans.js';
import { type Step, TEXT_STEPS, withoutStretches } from './simpler-texts.js';

const MAX_SPANS = 64;

/** Every candidate is a JSON object whose own members have the same names and types. */
export const JSON_STEPS: readonly Step<string>[] = [
  (text) => [() => text.replace(/("(?:[^"\\]+|\\.)*")|\s+/g, '$1')],
  forEachValue(cutEntries),
  forEachValue(hoistValues),
  forEachValue(plainerValues),
  ...TEXT_STEPS.map((step) => forEachValue((text, span) => (span.kind === 'string' ? inString(text, span, step) : []))),
  plainerNames,
];

function forEachValue(step: (text: string, span: Span) => (() => string)[]): Step<string> {
  return (text) =>
    spansOf(text)
      .slice(1, MAX_SPANS)
      .flatMap((span) => step(text, span));
}

function cutEntries(text: string, span: Span): (() => string)[] {
  return withoutStretches(entriesOf(text, span)).map((make) => () => withEntries(text, span, make()));
}

/** Puts in a value's place one from inside it: from far down first, then each child. */
function hoistValues(text: string, span: Span): (() => string)[] {
  const line: Span[] = [];
  for (let inner = span.children.findLast(isContainer); inner; inner = inner.children.findLast(isContainer)) {
    line.push(inner);
  }
  const far = line.filter((_, index) => index > 0 && Number.isInteger(Math.log2(index + 1))).reverse();
  return [...far, ...span.children.slice(0, MAX_SPANS)]
    .filter(({ kind }) => span.depth > 1 || kind === span.kind)
    .map((inner) => () => replaceSpan(text, span, textOf(text, inner)));
}

function plainerValues(text: string, span: Span): (() => string)[] {
  const values = span.depth > 1 || span.kind === 'number' ? ['0', '1'] : [];
  return values.map((value) => () => replaceSpan(text, span, value));
}

function inString(text: string, span: Span, step: Step<string>): (() => string)[] {
  return step(JSON.parse(textOf(text, span))).map((make) => () => replaceSpan(text, span, toJsonString(make())));
}

/** Wherever the name is used, as a name or as a value. */
function plainerNames(text: string): (() => string)[] {
  const spans = spansOf(text).slice(1, MAX_SPANS);
  const namesAt = (isWanted: (depth: number) => boolean): string[] =>
    spans.flatMap(({ key, depth }) => (key && isWanted(depth) ? textOf(text, key) : []));
  const fixed = namesAt((depth) => depth === 1);
  const names = new Set(namesAt((depth) => depth > 1).filter((name) => !fixed.includes(name)));
  return [...names].flatMap((name) =>
    ['"a"', '"b"'].map((plain) => () => {
      const renamed = text.replaceAll(name, plain);
      return spansOf(renamed).length === 0 || repeatsName(renamed) ? text : renamed;
    }),
  );
}
