import { type Collection, isCollection, memberOf, type Value } from './value.js';

/** A value that `each` led to or through. */
export interface Item {
  value: Value;
  /** Its name in its map, or `#1`, `#2`, ... in its list, where a wildcard reached it. */
  key: string | undefined;
  outer: Item | undefined;
  /** The wildcard ranged over `outer` itself, so the lists and maps in that are other items, and no fields. */
  isAmongMembers: boolean;
}

export interface ItemVisitor {
  onItem: (item: Item) => void;
  /** A list or map on the way, and whether the next step found anything in it. */
  onStep: (value: Value, step: string, isFound: boolean) => void;
  /** Whether the items of a list or map that holds only scalars count. */
  wantsScalars: boolean;
}

export function stepsOf(each: string): string[] {
  return each.split('/').filter((step) => step !== '' && step !== '.');
}

/** Visits, in the file's order, what a path of member names, `*` and `**` leads to. */
export function visitItems(root: Value, steps: readonly string[], visitor: ItemVisitor): void {
  const walk = (value: Value, item: Item, index: number): void => {
    const step = steps[index];
    if (step === undefined) visitor.onItem(item);
    else if (!isCollection(value)) return;
    else if (step === '*' || step === '**') walkAll(value, item, index);
    else walkMember(value, item, index);
  };
  const walkMember = (value: Collection, item: Item, index: number): void => {
    const step = steps[index] ?? '';
    const member = memberOf(value, step);
    if (steps[index - 1] !== '**') visitor.onStep(value, step, member !== undefined && isCollection(member));
    if (!member || !isCollection(member)) return;
    // A list or map that only holds the next items is no item itself.
    const isHolder = steps[index + 1] === '*';
    walk(member, isHolder ? item : { value: member, key: undefined, outer: item, isAmongMembers: false }, index + 1);
  };
  const walkAll = (value: Collection, item: Item, index: number): void => {
    const isAnyDepth = steps[index] === '**';
    if (isAnyDepth) walk(value, item, index + 1);
    const takesScalars = visitor.wantsScalars && index === steps.length - 1 && !value.items.some(isCollection);
    for (const [position, member] of value.items.entries()) {
      if (!isCollection(member) && !takesScalars) continue;
      const key = value.names[position] ?? `#${position + 1}`;
      const inner = { value: member, key, outer: item, isAmongMembers: item.value === value };
      if (isAnyDepth) walk(member, member.kind === 'list' ? item : inner, index);
      else walk(member, inner, index + 1);
    }
  };
  walk(root, { value: root, key: undefined, outer: undefined, isAmongMembers: false }, 0);
}

/** The value of a field. A member that the item lacks is looked for in the maps around it. */
export function lookUp(start: Item, name: string): Value | undefined {
  if (name.startsWith('../')) return start.outer && lookUp(start.outer, name.slice(3) || '.');
  if (name === '.') return start.value;
  for (let item: Item | undefined = start, inner: Item | undefined; item; inner = item, item = item.outer) {
    if (inner && item.value.kind !== 'map') continue;
    const [first = '', ...rest] = memberOf(item.value, name) ? [name] : name.split(/[./]/);
    const member = memberOf(item.value, first);
    if (!member || (inner?.isAmongMembers && isCollection(member))) continue;
    return rest.reduce<Value | undefined>((value, step) => value && memberOf(value, step), member);
  }
  if (name !== '@key' || start.key === undefined) return undefined;
  return { kind: 'string', line: start.value.line, text: start.key };
}

/** The keys that lead to an item, outermost first. */
export function keysOf(item: Item | undefined): string[] {
  return item ? [...keysOf(item.outer), ...(item.key === undefined ? [] : [item.key])] : [];
}

/** The fields that an item offers: its own, and then those around it. */
export function* fieldNamesOf(start: Item, most: number): Generator<string> {
  const { value } = start;
  if (value.kind === 'list') yield* value.items.slice(0, most).map((_, index) => String(index));
  else yield* value.kind === 'map' ? value.names.slice(0, most) : ['.'];
  for (let item = start; item.outer; item = item.outer) {
    if (item.outer.value.kind === 'map' && !item.isAmongMembers) yield* item.outer.value.names.slice(0, most);
  }
}
