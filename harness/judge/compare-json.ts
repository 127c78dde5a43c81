import { isUtf8 } from 'node:buffer';
import { reasonOf } from '../support/errors.js';
import { printable } from '../support/printable.js';
import { listStart } from './diff.js';
import type { Mismatch } from './mismatch.js';

/** JSON in which every string and key starts with "s", and every number is a string that starts with "n". */
type Tagged = null | boolean | string | Tagged[] | { [key: string]: Tagged };

interface Pair {
  expected: Tagged | undefined;
  actual: Tagged | undefined;
  parent?: Pair;
  step: string;
}

const SHOWN_LENGTH = 200;

/** Compares by value. Numbers keep all their digits, and the first difference is named by its path. */
export function compareJson(expectedBytes: Buffer, actualBytes: Buffer): Mismatch | undefined {
  const [expected, actual] = [parseTagged(expectedBytes), parseTagged(actualBytes)];
  if (typeof actual === 'string')
    return { message: `the answer is not JSON: ${actual}`, diff: listStart('actual', actualBytes) };
  if (typeof expected === 'string') return { message: `the expected output is not JSON: ${expected}` };
  const pair = firstDifference(expected.value, actual.value);
  if (!pair) return actual.keys > expected.keys ? { message: 'the answer repeats a key within an object' } : undefined;
  let path = '';
  for (let link: Pair | undefined = pair; link; link = link.parent) path = link.step + path;
  return {
    message: printable(`wrong answer at ${path.length > SHOWN_LENGTH ? `...${path.slice(-SHOWN_LENGTH)}` : path}`),
    diff: [
      { kind: 'expected', text: showValue(pair.expected) },
      { kind: 'actual', text: showValue(pair.actual) },
    ],
  };
}

/** Returns the reason when it is not JSON. JSON.parse does the parsing; tagging only keeps it from rounding. */
function parseTagged(bytes: Buffer): { value: Tagged; keys: number } | string {
  if (!isUtf8(bytes)) return 'it is not UTF-8';
  const text = bytes.toString().replace(/^\uFEFF/, '');
  try {
    JSON.parse(text);
  } catch (error) {
    return printable(reasonOf(error));
  }
  let inString = false;
  let keys = 0;
  const tagged = text.replace(/\\.|[":]|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    if (inString) return token === '"' ? '"s' : token;
    if (token === ':') keys++;
    return token === ':' || token === '"' ? token : `"n${token}"`;
  });
  return { value: JSON.parse(tagged) as Tagged, keys };
}

/** A loop, not recursion: documents that test a decoder are often nested very deeply. */
function firstDifference(expectedRoot: Tagged, actualRoot: Tagged): Pair | undefined {
  const pending: Pair[] = [{ expected: expectedRoot, actual: actualRoot, step: '$' }];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    const { expected, actual } = parent;
    if (Array.isArray(expected) && Array.isArray(actual)) {
      for (let index = Math.max(expected.length, actual.length) - 1; index >= 0; index--) {
        pending.push({ expected: expected[index], actual: actual[index], parent, step: `[${index}]` });
      }
    } else if (isObject(expected) && isObject(actual)) {
      for (const key of [...new Set([...Object.keys(expected), ...Object.keys(actual)])].reverse()) {
        const step = /^s[A-Za-z_]\w*$/.test(key) ? `.${key.slice(1)}` : `[${JSON.stringify(key.slice(1))}]`;
        pending.push({ expected: expected[key], actual: actual[key], parent, step });
      }
    } else if (
      expected !== actual &&
      !(isNumber(expected) && isNumber(actual) && canonical(expected) === canonical(actual))
    ) {
      return parent;
    }
  }
  return undefined;
}

/** The same text for every spelling of one value: 1.0, 1 and 10e-1. */
function canonical(number: string): string {
  const [, sign, whole, fraction = '', exponent = '0'] = number.match(/^n(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i) ?? [];
  const digits = `${whole}${fraction}`.replace(/^0+/, '');
  const significant = digits.replace(/(?<!0)0+$/, '');
  const scale = BigInt(exponent) + BigInt(digits.length - significant.length - fraction.length);
  return significant === '' ? '0' : `${sign}${significant}e${scale}`;
}

function showValue(value: Tagged | undefined, depth = 0): string {
  if (value === undefined) return '(absent)';
  let shown = String(value);
  if (typeof value === 'string') {
    shown = isNumber(value) ? value.slice(1) : JSON.stringify(value.slice(1, SHOWN_LENGTH + 1));
  } else if (value !== null && typeof value === 'object') {
    const items = Object.entries(depth > 3 ? {} : value).slice(0, 20);
    const label = (key: string): string => (Array.isArray(value) ? '' : `${showValue(key)}: `);
    const inner = depth > 3 ? '...' : items.map(([key, item]) => label(key) + showValue(item, depth + 1)).join(', ');
    shown = Array.isArray(value) ? `[${inner}]` : `{${inner}}`;
  }
  return printable(shown.length > SHOWN_LENGTH ? `${shown.slice(0, SHOWN_LENGTH)}...` : shown);
}

function isObject(value: Tagged | undefined): value is { [key: string]: Tagged } {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isNumber(value: Tagged | undefined): value is `n${string}` {
  return typeof value === 'string' && value.startsWith('n');
}
