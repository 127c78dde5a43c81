// Shows what a data file holds, for the errors of a source that expects something else.
import { type Collection, isCollection, type Value } from './value.js';

const MAX_NAMES = 10;
const MAX_LEVELS = 5;
const MAX_SAMPLES = 200;

/** Such as `[{description, schema, tests: [{data, valid}]}]`. */
export function describeValue(value: Value): string {
  return describeAlike([value], MAX_LEVELS) || 'a single value';
}

/** The path that most likely leads to the cases: through the members that hold the most lists and maps. */
export function guessEach(root: Value): string | undefined {
  const guesses = new Map<string, number>();
  const walk = (values: readonly Collection[], steps: readonly string[]): void => {
    if (steps.length >= MAX_LEVELS) return;
    const lists = values.filter(({ kind }) => kind === 'list');
    const listed = sampleOf(lists.flatMap(({ items }) => items.slice(0, MAX_SAMPLES)));
    const isInEvery = (items: Value[]): boolean => items.length === values.length - lists.length;
    if (listed.length > 0) guesses.set([...steps, '*'].join('/'), listed.length);
    walkOn(listed, [...steps, '*']);
    const members = membersOf(values);
    const groups = sampleOf([...members.values()].flat());
    const isMapOfGroups =
      steps.length === 0 && groups.length === members.size && groups.every(({ kind }) => kind === 'map');
    if (isMapOfGroups && groups.length > 0) guesses.set('*', groups.length);
    if (isMapOfGroups) walkOn(groups, ['*']);
    else for (const [name, items] of members) if (isInEvery(items)) walkOn(sampleOf(items), [...steps, name]);
  };
  const walkOn = (values: readonly Collection[], steps: readonly string[]): void => {
    if (values.length > 0) walk(values, steps);
  };
  walkOn(sampleOf([root]), []);
  // Of two that lead to as many, the later is the deeper.
  return [...guesses].sort((a, b) => a[1] - b[1]).at(-1)?.[0];
}

function describeAlike(values: readonly Value[], levels: number): string {
  const collections = sampleOf(values);
  if (collections.length === 0) return '';
  if (collections[0]?.kind === 'list') {
    const items = collections.flatMap((one) => (one.kind === 'list' ? one.items.slice(0, MAX_SAMPLES) : []));
    return `[${(levels > 1 && describeAlike(items, levels - 1)) || '...'}]`;
  }
  if (levels <= 1) return '{...}';
  const members = [...membersOf(collections)];
  const shown = members.slice(0, MAX_NAMES).map(([name, items]) => {
    // What only some items have is their data, and no part of the file's layout.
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
