import { canonicalNumber } from '../support/json-number.js';
import { type JsonOutline, outlineJson, TOP } from '../support/json-outline.js';
import { printable } from '../support/printable.js';
import { listStart } from './diff.js';
import { childrenOf, endOf, MAX_SHOWN_LENGTH, nodeKind, pathTo, showNode, spellingOf, stringOf } from './json-nodes.js';
import type { Mismatch } from './mismatch.js';

/** The nodes that differ. One of them may be absent. */
interface Difference {
  expected?: number;
  actual?: number;
}

interface Pairing {
  expected: JsonOutline;
  actual: JsonOutline;
  /** For each expected node, the node at the same place in the answer. */
  partners: Int32Array;
  /** The reverse, for the members of objects. */
  pairedWith: Int32Array;
}

/** Special values in `partners`. Keys are not compared, and nor is a value that a repeated key replaces. */
const NOT_COMPARED = 0;
const ABSENT = -1;

/** Compares by value. Numbers keep all their digits, and the first difference is named by its path. */
export function compareJson(expectedBytes: Buffer, actualBytes: Buffer, isSequence = false): Mismatch | undefined {
  const [expected, actual] = [outlineJson(expectedBytes, isSequence), outlineJson(actualBytes, isSequence)];
  if (typeof actual === 'string') {
    return {
      message: printable(`the answer is not JSON: ${actual}`),
      diff: listStart('actual', actualBytes),
      isNotJson: true,
    };
  }
  if (typeof expected === 'string') return { message: printable(`the expected output is not JSON: ${expected}`) };
  const difference = firstDifference(expected, actual);
  if (!difference) {
    return actual.keys > expected.keys ? { message: 'the answer repeats a key within an object' } : undefined;
  }
  const [index, ...steps] =
    difference.expected === undefined
      ? pathTo(actual, difference.actual as number)
      : pathTo(expected, difference.expected);
  return {
    detail: printable(` ${isSequence ? `in value ${Number(index) + 1} ` : ''}at ${showPath(steps)}`),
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
 * This is a loop, since the documents that test a decoder are often nested too deeply for recursion.
 */
function firstDifference(expected: JsonOutline, actual: JsonOutline): Difference | undefined {
  const partners = new Int32Array(endOf(expected, TOP));
  const pairing = { expected, actual, partners, pairedWith: new Int32Array(endOf(actual, TOP)) };
  // A value that only the answer has is reported after the expected values beside it.
  let surplus = pairItems(pairing, TOP, TOP);
  let end = endOf(expected, TOP);
  for (let node = TOP + 1; node < end; node++) {
    const partner = partners[node] as number;
    if (partner === NOT_COMPARED) continue;
    if (partner === ABSENT) return { expected: node };
    const kind = nodeKind(expected, node);
    const isAlike =
      kind === nodeKind(actual, partner) &&
      (kind !== 'scalar' || isSameScalar(spellingOf(expected, node), spellingOf(actual, partner)));
    if (!isAlike) return { expected: node, actual: partner };
    if (kind === 'scalar') continue;
    const extra = kind === 'array' ? pairItems(pairing, node, partner) : pairMembers(pairing, node, partner);
    if (extra !== undefined) {
      surplus = extra;
      end = endOf(expected, node);
    }
  }
  return surplus === undefined ? undefined : { actual: surplus };
}

/** Gives the items of an array their partners, and returns the first that only the answer has. */
function pairItems({ expected, actual, partners }: Pairing, array: number, actualArray: number): number | undefined {
  const end = endOf(actual, actualArray);
  let partner = actualArray + 1;
  for (let node = array + 1; node < endOf(expected, array); node = endOf(expected, node)) {
    partners[node] = partner < end ? partner : ABSENT;
    if (partner < end) partner = endOf(actual, partner);
  }
  return partner < end ? partner : undefined;
}

/** The same for an object. Of a repeated key, the last value counts. */
function pairMembers(pairing: Pairing, object: number, actualObject: number): number | undefined {
  const { expected, actual, partners, pairedWith } = pairing;
  const members = new Map(childrenOf(actual, actualObject));
  for (const [key, node] of childrenOf(expected, object)) {
    const partner = members.get(key);
    partners[node] = partner ?? ABSENT;
    if (partner === undefined) continue;
    const replaced = pairedWith[partner];
    if (replaced) partners[replaced] = NOT_COMPARED;
    pairedWith[partner] = node;
  }
  for (const partner of members.values()) if (!pairedWith[partner]) return partner;
  return undefined;
}

function isSameScalar(expected: string, actual: string): boolean {
  if (expected === actual) return true;
  if (expected.startsWith('"') && actual.startsWith('"')) return stringOf(expected) === stringOf(actual);
  return /^[-\d]/.test(expected) && /^[-\d]/.test(actual) && canonicalNumber(expected) === canonicalNumber(actual);
}

function showPath(steps: readonly (number | string)[]): string {
  const showStep = (step: number | string): string =>
    typeof step === 'string' && /^[A-Za-z_]\w*$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
  const path = `$${steps.map(showStep).join('')}`;
  return path.length > MAX_SHOWN_LENGTH ? `...${path.slice(-MAX_SHOWN_LENGTH)}` : path;
}
