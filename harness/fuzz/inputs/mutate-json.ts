import { NUMBERS, pickHazard } from './hazards.js';
import {
  entriesOf,
  hasDuplicateKey,
  isContainer,
  keyOf,
  parseSpans,
  replaceSpan,
  type Span,
  sliceSpan,
  toJsonString,
  withEntries,
} from './json-spans.js';
import { countMutations, ENLARGE_ODDS, mutateText } from './mutate.js';
import type { Random } from './random.js';
import { pickRepeatCount } from './sizes.js';

/** Another input of the same kind, to take values from. */
interface Donor {
  text: string;
  spans: Span[];
}

const ODD_NUMBERS = [
  '-0',
  '-1',
  '1.0',
  '0.5',
  '0.1',
  '1e2',
  '1e-8',
  '1e308',
  // JSON allows no leading zero.
  ...NUMBERS.filter((one) => !/^0./.test(one)),
];
const OTHER_VALUES = ['null', 'true', 'false', '0', '1', '""', '"a"', '[]', '{}'];
/** Deeper JSON overflows the reader in a driver, before the library is reached. */
const MAX_ADDED_DEPTH = 258;
/** Once an input has grown by this much, it has been enlarged, and is left as it is. */
const MAX_GROWTH = 512;

/**
 * Changes values inside a JSON object, which stays one. Its top-level members stand for a function's arguments, so they
 * keep their names, and change type only by taking the value of the same member of another input.
 */
export function mutateFields(text: string, other: string, random: Random): string {
  const donor = { text: other, spans: parseSpans(other) };
  let mutated = text;
  for (let left = countMutations(random); left > 0; left--) {
    const spans = parseSpans(mutated);
    const members = spans[0]?.children ?? [];
    if (members.length === 0) break;
    // A member is picked first, so that a short expression is varied as often as the large document beside it.
    const member = random.pick(members);
    const span = random.pick(spans.filter(({ start }) => start >= member.start && start < member.end));
    const changed = mutateValue(mutated, span, donor, random);
    if (!hasDuplicateKey(changed)) mutated = changed;
    if (mutated.length > text.length + MAX_GROWTH) break;
  }
  return mutated;
}

function mutateValue(text: string, span: Span, donor: Donor, random: Random): string {
  const current = sliceSpan(text, span);
  const name = keyOf(text, span);
  const sameKey = donor.spans.filter(
    (one) => keyOf(donor.text, one) === name && (span.depth === 1 ? one.depth === 1 : one.depth > 1),
  );
  const borrow = (spans: Span[]): string => (spans.length > 0 ? sliceSpan(donor.text, random.pick(spans)) : current);
  if (sameKey.length > 0 && random.oneIn(5)) return replaceSpan(text, span, borrow(sameKey));
  if (span.depth > 1 && random.oneIn(4)) {
    if (span.key && random.oneIn(3)) return replaceSpan(text, span.key, pickKey(donor, random));
    return replaceSpan(
      text,
      span,
      random.pick([random.pick(OTHER_VALUES), `[${current}]`, borrow(donor.spans.slice(1))]),
    );
  }
  if (isContainer(span)) return mutateContainer(text, span, donor, random);
  if (span.kind === 'number') return replaceSpan(text, span, random.pick(ODD_NUMBERS));
  if (span.kind === 'word') return replaceSpan(text, span, current === 'true' ? 'false' : 'true');
  const isString = ({ kind }: Span): boolean => kind === 'string';
  const other = borrow((sameKey.some(isString) ? sameKey : donor.spans).filter(isString));
  return replaceSpan(text, span, toJsonString(mutateText(JSON.parse(current), JSON.parse(other), random)));
}

function mutateContainer(text: string, span: Span, donor: Donor, random: Random): string {
  const entries = entriesOf(text, span);
  const index = random.below(entries.length);
  const child = span.children[index];
  if (child && random.oneIn(ENLARGE_ODDS)) return enlargeContainer(text, span, child, random);
  if (child && random.oneIn(3)) return withEntries(text, span, entries.toSpliced(index, 1));
  const borrowed = donor.spans
    .filter(({ kind, depth }) => kind === span.kind && depth > 0)
    .flatMap((one) => entriesOf(donor.text, one));
  const value = random.pick(OTHER_VALUES);
  const invented = span.kind === 'array' ? [value, ...entries] : [`${pickKey(donor, random)}:${value}`];
  const added = random.pick(borrowed.length > 0 && !random.oneIn(4) ? borrowed : invented);
  return withEntries(text, span, entries.toSpliced(random.below(entries.length + 1), 0, added));
}

/** Repeats one entry, or nests the container in itself at that entry. */
function enlargeContainer(text: string, span: Span, child: Span, random: Random): string {
  const value = sliceSpan(text, child);
  const name = keyOf(text, child);
  if (random.oneIn(2)) {
    const [opener, closer] = name === undefined ? ['[', ']'] : [`{${toJsonString(name)}:`, '}'];
    const depth = Math.min(pickRepeatCount(opener, random), MAX_ADDED_DEPTH);
    return replaceSpan(text, child, opener.repeat(depth) + value + closer.repeat(depth));
  }
  const copies = Array.from({ length: pickRepeatCount(value + (name ?? ''), random) }, (_, copy) =>
    name === undefined ? value : `${toJsonString(name + copy)}:${value}`,
  );
  return withEntries(text, span, [...entriesOf(text, span), ...copies]);
}

function pickKey({ text, spans }: Donor, random: Random): string {
  const { key } = spans.length > 0 ? random.pick(spans) : {};
  return key && !random.oneIn(3) ? sliceSpan(text, key) : toJsonString(pickHazard(random));
}
