// Follows a source's `each` through a data file, to the items that are its cases.
import { type Collection, isCollection, positionOf, type Value } from './value.js';

/** A value that `each` leads to, or one around it whose members it can use as fields. */
export interface Item {
  value: Value;
  /** Where it is in its file, such as `/0/2/1`. */
  path: string;
  /** If a wildcard reached it: its name in its map, or `#1`, `#2` and so on in its list. */
  key: string | undefined;
  outer: Item | undefined;
  /** It is a member of `outer` itself, so the other lists and maps in `outer` are items too, and are not fields. */
  isMemberOfOuter: boolean;
  /** It is a scalar beside lists or maps, so it may be only a comment. */
  mayBeComment?: boolean;
}

export interface ItemVisitor {
  /** Whether a string, number, boolean or null can be an item. */
  takesScalars: boolean;
  onItem: (item: Item) => void;
  /** Whether a member of the map at this path is a field of an item, which `**` must not search for more items. */
  isItemField: (path: string, name: string) => boolean;
  /** Called for each list or map that a `*` goes through. `holdsItems` is true for the last step of the path. */
  onWildcard: (collection: Collection, path: string, holdsItems: boolean) => void;
}

export function stepsOf(each: string): string[] {
  return each.split('/').filter((step) => step !== '' && step !== '.');
}

/** Visits, in the file's order, the values that a path of member names, `*` and `**` leads to. */
export function visitItems(root: Value, steps: readonly string[], visitor: ItemVisitor): void {
  /** `item` is the innermost item so far. A list or map that only holds the next items is not an item itself. */
  const walk = (value: Value, path: string, item: Item, index: number): void => {
    const step = steps[index];
    if (step === undefined) {
      if (isCollection(value) || visitor.takesScalars || value === root) visitor.onItem(item);
    } else if (!isCollection(value)) {
      return;
    } else if (step === '*') {
      walkEvery(value, path, item, index);
    } else if (step === '**') {
      walkAnyDepth(value, path, item, index);
    } else {
      walkMember(value, path, item, index);
    }
  };

  const walkMember = (collection: Collection, path: string, item: Item, index: number): void => {
    const position = positionOf(collection, steps[index] ?? '');
    const value = collection.items[position];
    if (!value) return;
    const inner: Item = { value, path: `${path}/${position}`, key: undefined, outer: item, isMemberOfOuter: false };
    const onlyHoldsItems = steps[index + 1] === '*';
    walk(value, inner.path, onlyHoldsItems ? item : inner, index + 1);
  };

  const walkEvery = (collection: Collection, path: string, item: Item, index: number): void => {
    visitor.onWildcard(collection, path, index === steps.length - 1);
    const hasCollections = collection.items.some(isCollection);
    for (const position of collection.items.keys()) {
      const inner = itemAt(collection, position, path, item);
      if (hasCollections && !isCollection(inner.value)) inner.mayBeComment = true;
      walk(inner.value, inner.path, inner, index + 1);
    }
  };

  const walkAnyDepth = (collection: Collection, path: string, item: Item, index: number): void => {
    walk(collection, path, item, index + 1);
    for (const [position, value] of collection.items.entries()) {
      if (!isCollection(value) || visitor.isItemField(path, collection.names[position] ?? '')) continue;
      const inner = itemAt(collection, position, path, item);
      walk(value, inner.path, value.kind === 'list' ? item : inner, index);
    }
  };

  walk(root, '', { value: root, path: '', key: undefined, outer: undefined, isMemberOfOuter: false }, 0);
}

/** The keys that lead to an item, outermost first, as an id spells them. */
export function keysOf(item: Item | undefined): string[] {
  if (!item) return [];
  return item.key === undefined ? keysOf(item.outer) : [...keysOf(item.outer), item.value.nameInId ?? item.key];
}

function itemAt(collection: Collection, position: number, path: string, outer: Item): Item {
  return {
    value: collection.items[position] as Value,
    path: `${path}/${position}`,
    key: collection.names[position] ?? `#${position + 1}`,
    outer,
    isMemberOfOuter: outer.value === collection,
  };
}
