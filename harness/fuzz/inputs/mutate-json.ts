import { countFor } from './enlarge.js';
import { hazard, NUMBERS } from './hazards.js';
import {
  entriesOf,
  isContainer,
  nameOf,
  repeatsName,
  replaceSpan,
  type Span,
  spansOf,
  textOf,
  toJsonString,
  withEntries,
} from './json-spans.js';
import { countMutations, ENLARGE_ODDS, mutateText } from './mutate.js';
import type { Random } from './random.js';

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
  ...NUMBERS.filter((one) => !/^0./.test(one)),
];
const OTHER_VALUES = ['null', 'true', 'false', '0', '1', '""', '"a"', '[]', '{}'];
/** Deeper JSON overflows the reader in a driver, before the library is reached. */
const MAX_ADDED_DEPTH = 258;
/** Once an input has grown by this much, it has been enlarged, and is left as it is. */
const MAX_GROWTH = 512;

/**
 * Changes values inside a JSON object, which stays one. Its own members stand for a function's arguments, so they keep
 * their names, and take another type only from the same member of another input.
 */
export function mutateFields(text: string, other: string, random: Random): string {
  const donor = { text: other, spans: spansOf(other) };
  let mutated = text;
  for (let left = countMutations(random); left > 0; left--) {
    const spans = spansOf(mutated);
    const members = spans[0]?.children ?? [];
    if (members.length === 0) break;
    // The member comes first, so that a short expression is varied as often as the large document beside it.
    const member = random.pick(members);
    const span = random.pick(spans.filter(({ start }) => start >= member.start && start < member.end));
    const changed = mutateValue(mutated, span, donor, random);
    if (!repeatsName(changed)) mutated = changed;
    if (mutated.length > text.length + MAX_GROWTH) break;
  }
  return mutated;
}

function mutateValue(text: string, span: Span, donor: Donor, random: Random): string {
  const own = textOf(text, span);
  const name = nameOf(text, span);
  const namesakes = donor.spans.filter(
    (one) => nameOf(donor.text, one) === name && one.depth > 0 && (one.depth === 1) === (span.depth === 1),
  );
  const borrow = (spans: Span[]): string => (spans.length > 0 ? textOf(donor.text, random.pick(spans)) : own);
  if (namesakes.length > 0 && random.oneIn(5)) return replaceSpan(text, span, borrow(namesakes));
  if (span.depth > 1 && random.oneIn(4)) {
    if (span.key && random.oneIn(3)) return replaceSpan(text, span.key, newName(donor, random));
    return replaceSpan(text, span, random.pick([random.pick(OTHER_VALUES), `[${own}]`, borrow(donor.spans.slice(1))]));
  }
  if (isContainer(span)) return mutateContainer(text, span, donor, random);
  if (span.kind === 'number') return replaceSpan(text, span, random.pick(ODD_NUMBERS));
  if (span.kind === 'word') return replaceSpan(text, span, own === 'true' ? 'false' : 'true');
  const strings = [namesakes, donor.spans].map((spans) => spans.filter(({ kind }) => kind === 'string'));
  const other = borrow(strings.find((spans) => spans.length > 0) ?? []);
  return replaceSpan(text, span, toJsonString(mutateText(JSON.parse(own), JSON.parse(other), random)));
}

function mutateContainer(text: string, span: Span, donor: Donor, random: Random): string {
  const entries = entriesOf(text, span);
  const place = random.below(entries.length);
  const child = span.children[place];
  if (child && random.oneIn(ENLARGE_ODDS)) return enlargeContainer(text, span, child, random);
  if (child && random.oneIn(3)) return withEntries(text, span, entries.toSpliced(place, 1));
  const offered = donor.spans
    .filter(({ kind, depth }) => kind === span.kind && depth > 0)
    .flatMap((one) => entriesOf(donor.text, one));
  const value = random.pick(OTHER_VALUES);
  const made = span.kind === 'array' ? [value, ...entries] : [`${newName(donor, random)}:${value}`];
  const added = random.pick(offered.length > 0 && !random.oneIn(4) ? offered : made);
  return withEntries(text, span, entries.toSpliced(random.below(entries.length + 1), 0, added));
}

/** Repeats one entry, or nests the container in itself at that entry. */
function enlargeContainer(text: string, span: Span, child: Span, random: Random): string {
  const value = textOf(text, child);
  const name = nameOf(text, child);
  if (random.oneIn(2)) {
    const [opener, closer] = name === undefined ? ['[', ']'] : [`{${toJsonString(name)}:`, '}'];
    const depth = Math.min(countFor(opener, random), MAX_ADDED_DEPTH);
    return replaceSpan(text, child, opener.repeat(depth) + value + closer.repeat(depth));
  }
  const copies = Array.from({ length: countFor(value + (name ?? ''), random) }, (_, copy) =>
    name === undefined ? value : `${toJsonString(name + copy)}:${value}`,
  );
  return withEntries(text, span, [...entriesOf(text, span), ...copies]);
}

function newName({ text, spans }: Donor, random: Random): string {
  const { key } = spans.length > 0 ? random.pick(spans) : {};
  return key && !random.oneIn(3) ? textOf(text, key) : toJsonString(hazard(random));
}
