import { type JsonOutline, outlineJson, TOP } from '../support/json-outline.js';
import { printable } from '../support/printable.js';
import { listStart } from './diff.js';
import { after, childrenOf, kindOf, MAX_SHOWN_LENGTH, showNode, spellingOf, stepsTo } from './json-nodes.js';
import { canonicalNumber } from './json-number.js';
import type { Mismatch } from './mismatch.js';

/** The nodes that differ. One of them may be absent. */
interface Difference {
  expected?: number;
  actual?: number;
}

/** Stand in for a partner: keys need none, nor does a value that a repeated key replaces. */
const NOT_COMPARED = 0;
const ABSENT = -1;

/** Compares by value. Numbers keep all their digits, and the first difference is named by its path. */
export function compareJson(expectedBytes: Buffer, actualBytes: Buffer, several = false): Mismatch | undefined {
  const [expected, actual] = [outlineJson(expectedBytes, several), outlineJson(actualBytes, several)];
  if (typeof actual === 'string') {
    return { message: printable(`the answer is not JSON: ${actual}`), diff: listStart('actual', actualBytes) };
  }
  if (typeof expected === 'string') return { message: printable(`the expected output is not JSON: ${expected}`) };
  const difference = firstDifference(expected, actual);
  if (!difference) {
    return actual.keys > expected.keys ? { message: 'the answer repeats a key within an object' } : undefined;
  }
  const [index, ...steps] =
    difference.expected === undefined
      ? stepsTo(actual, difference.actual as number)
      : stepsTo(expected, difference.expected);
  return {
    message: printable(`wrong answer ${several ? `in value ${Number(index) + 1} ` : ''}at ${showPath(steps)}`),
    diff: [
      { kind: 'expected', text: showNode(expected, difference.expected) },
      { kind: 'actual', text: showNode(actual, difference.actual) },
    ],
  };
}

export function compareJsonSequences(expected: Buffer, actual: Buffer): Mismatch | undefined {
  return compareJson(expected, actual, true);
}

/**
 * Goes through the expected nodes in order, and each array or object gives its values their partners in the answer.
 * A loop, not recursion: documents that test a decoder are often nested very deeply.
 */
function firstDifference(expected: JsonOutline, actual: JsonOutline): Difference | undefined {
  const partners = new Int32Array(after(expected, TOP));
  // A value that only the answer has is reported after the expected values beside it.
  let surplus = pairValues(expected, TOP, actual, TOP, partners);
  let end = after(expected, TOP);
  for (let node = TOP + 1; node < end; node++) {
    const partner = partners[node] as number;
    if (partner === NOT_COMPARED) continue;
    if (partner === ABSENT) return { expected: node };
    const kind = kindOf(expected, node);
    const isAlike =
      kind === kindOf(actual, partner) &&
      (kind !== 'scalar' || isSameScalar(spellingOf(expected, node), spellingOf(actual, partner)));
    if (!isAlike) return { expected: node, actual: partner };
    const extra = kind === 'scalar' ? undefined : pairValues(expected, node, actual, partner, partners);
    if (extra !== undefined) [surplus, end] = [extra, after(expected, node)];
  }
  return surplus === undefined ? undefined : { actual: surplus };
}

/** Fills in the partners of two arrays' or objects' values, and returns the first that only the answer has. */
function pairValues(
  expected: JsonOutline,
  parent: number,
  actual: JsonOutline,
  actualParent: number,
  partners: Int32Array,
): number | undefined {
  if (kindOf(expected, parent) === 'array') {
    const items = childrenOf(actual, actualParent);
    for (const [, node] of childrenOf(expected, parent)) partners[node] = items.next().value?.[1] ?? ABSENT;
    return items.next().value?.[1];
  }
  const members = new Map(childrenOf(actual, actualParent));
  for (const [key, node] of new Map(childrenOf(expected, parent))) {
    partners[node] = members.get(key) ?? ABSENT;
    members.delete(key);
  }
  return members.values().next().value;
}

function isSameScalar(expected: string, actual: string): boolean {
  if (expected === actual) return true;
  if (expected.startsWith('"') && actual.startsWith('"')) return JSON.parse(expected) === JSON.parse(actual);
  return /^[-\d]/.test(expected) && /^[-\d]/.test(actual) && canonicalNumber(expected) === canonicalNumber(actual);
}

function showPath(steps: readonly (number | string)[]): string {
  const showStep = (step: number | string): string =>
    typeof step === 'string' && /^[A-Za-z_]\w*$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
  const path = `$${steps.map(showStep).join('')}`;
  return path.length > MAX_SHOWN_LENGTH ? `...${path.slice(-MAX_SHOWN_LENGTH)}` : path;
}
