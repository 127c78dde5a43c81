// Shows what a data file holds, for the errors of a source that expects something else.
import { type Collection, hasMember, isCollection, type Value } from './value.js';

const MAX_NAMES = 10;
const MAX_LEVELS = 5;
const MAX_SAMPLES = 200;

/** Such as `[{description, schema, tests: [{data, valid}]}]`. */
export function describeValue(value: Value): string {
  if (isCollection(value) && value.items.length === 0) return 'nothing';
  return describeAlike([value], MAX_LEVELS) || 'a single value';
}

/** The path that most likely leads to the cases: the one with the most lists and maps, or in a tie the deeper one. */
export function guessEach(root: Value): string | undefined {
  const guesses: { path: string; count: number }[] = [];
  const walk = (values: readonly Value[], steps: readonly string[]): void => {
    const collections = sampleOf(values);
    if (collections.length === 0 || steps.length > MAX_LEVELS) return;
    if (steps.at(-1) === '*') guesses.push({ path: steps.join('/'), count: collections.length });
    walk(itemsOf(collections.filter(isSeries)), [...steps, '*']);
    const maps = collections.filter((one) => !isSeries(one));
    for (const [name, members] of membersOf(maps)) if (members.length === maps.length) walk(members, [...steps, name]);
  };
  walk([root], []);
  return guesses.sort((a, b) => a.count - b.count).at(-1)?.path;
}

/** A list, or a map whose members are maps of one kind. */
function isSeries({ kind, items }: Collection): boolean {
  if (kind === 'list') return true;
  const [first, ...others] = items.slice(0, MAX_SAMPLES);
  const isInAll = (name: string): boolean => others.every((other) => hasMember(other, name));
  return first?.kind === 'map' && others.length > 0 && first.names.slice(0, MAX_NAMES).some(isInAll);
}

function itemsOf(collections: readonly Collection[]): Value[] {
  return collections.flatMap(({ items }) => items.slice(0, MAX_SAMPLES));
}

function describeAlike(values: readonly Value[], levels: number): string {
  const collections = sampleOf(values);
  if (collections.length === 0) return '';
  if (collections[0]?.kind === 'list') {
    const items = itemsOf(collections.filter(({ kind }) => kind === 'list'));
    return `[${(levels > 1 && describeAlike(items, levels - 1)) || '...'}]`;
  }
  if (levels <= 1) return '{...}';
  if (collections.every(isSeries)) return `{*: ${describeAlike(itemsOf(collections), levels - 1) || '...'}}`;
  const members = [...membersOf(collections)];
  const shown = members.slice(0, MAX_NAMES).map(([name, items]) => {
    // A member of changing kind is the cases' data, and no part of the file's layout.
    const inner = items.every((item) => item.kind === items[0]?.kind) ? describeAlike(items, levels - 1) : '';
    return name.slice(0, 40) + (inner && `: ${inner.length > 160 ? `${inner[0]}...${inner.at(-1)}` : inner}`);
  });
  return `{${[...shown, ...(members.length > MAX_NAMES ? ['...'] : [])].join(', ')}}`;
}

function sampleOf(values: readonly Value[]): Collection[] {
  return values.filter(isCollection).slice(0, MAX_SAMPLES);
}

function membersOf(collections: readonly Collection[]): Map<string, Value[]> {
  const members = new Map<string, Value[]>();
  for (const { names, items } of collections) {
    for (const [index, name] of names.slice(0, MAX_SAMPLES).entries()) {
      members.set(name, [...(members.get(name) ?? []), ...items.slice(index, index + 1)]);
    }
  }
  return members;
}
