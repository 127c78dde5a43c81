import { type JsonOutline, scalarEnd, TOP } from '../support/json-outline.js';
import { printable } from '../support/printable.js';

export const MAX_SHOWN_LENGTH = 200;
const MAX_SHOWN_DEPTH = 3;
const MAX_SHOWN_ITEMS = 20;

export function nodeKind({ text, starts }: JsonOutline, node: number): 'array' | 'object' | 'scalar' {
  const first = node === TOP ? '[' : text[starts[node] as number];
  if (first === '[') return 'array';
  return first === '{' ? 'object' : 'scalar';
}

/** The first node that is not inside this one. */
export function endOf({ afters }: JsonOutline, node: number): number {
  return afters[node] as number;
}

/** A string, number or word as the text spells it. */
export function spellingOf({ text, starts }: JsonOutline, node: number): string {
  const start = starts[node] as number;
  return text.slice(start, scalarEnd(text, start));
}

export function stringOf(spelling: string): string {
  return spelling.includes('\\') ? JSON.parse(spelling) : spelling.slice(1, -1);
}

/** The values of an array or object, each with its index or key. */
export function* childrenOf(json: JsonOutline, parent: number): Generator<[number | string, number]> {
  const isObject = nodeKind(json, parent) === 'object';
  for (let node = parent + 1, index = 0; node < endOf(json, parent); node = endOf(json, node), index++) {
    if (isObject) {
      // A member is two nodes: its key, and then its value.
      const key = stringOf(spellingOf(json, node));
      node++;
      yield [key, node];
    } else {
      yield [index, node];
    }
  }
}

/** The index of the top-level value that holds a node, and then the indexes and keys that lead to it. */
export function pathTo(json: JsonOutline, target: number): (number | string)[] {
  const steps: (number | string)[] = [];
  for (let parent = TOP; parent !== target; ) {
    for (const [step, node] of childrenOf(json, parent)) {
      if (endOf(json, node) <= target) continue;
      steps.push(step);
      parent = node;
      break;
    }
    // Only the end of a very long path is shown.
    if (steps.length > 2 * MAX_SHOWN_LENGTH) steps.splice(1, MAX_SHOWN_LENGTH);
  }
  return steps;
}

export function showNode(json: JsonOutline, node: number | undefined, depth = 0): string {
  if (node === undefined) return '(absent)';
  const kind = nodeKind(json, node);
  let shown: string;
  if (kind === 'scalar') {
    const spelling = spellingOf(json, node);
    shown = spelling.startsWith('"') ? showString(stringOf(spelling)) : spelling;
  } else {
    const items = depth > MAX_SHOWN_DEPTH ? '...' : showItems(json, node, depth);
    shown = kind === 'array' ? `[${items}]` : `{${items}}`;
  }
  return printable(shown.length > MAX_SHOWN_LENGTH ? `${shown.slice(0, MAX_SHOWN_LENGTH)}...` : shown);
}

function showItems(json: JsonOutline, parent: number, depth: number): string {
  const items: string[] = [];
  for (const [step, node] of childrenOf(json, parent)) {
    if (items.length === MAX_SHOWN_ITEMS) return `${items.join(', ')}, ...`;
    items.push((typeof step === 'string' ? `${showString(step)}: ` : '') + showNode(json, node, depth + 1));
  }
  return items.join(', ');
}

function showString(text: string): string {
  return JSON.stringify(text.slice(0, MAX_SHOWN_LENGTH));
}
