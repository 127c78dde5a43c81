import { isUtf8 } from 'node:buffer';

/**
 * The positions of the values in a JSON text. The values are not built, so numbers keep their digits, and each takes
 * only a few bytes at any depth. Nodes are numbered in the order of the text, and an object's are key, value, key, value.
 */
export interface JsonOutline {
  text: string;
  /** By node: its offset in the text. */
  starts: Uint32Array;
  /** By node: the first node that is not inside it. */
  afters: Uint32Array;
  /** How many keys all objects have, repeats included. */
  keys: number;
}

/** The node that holds the values at the top of the text. */
export const TOP = 0;

type Next = 'value' | 'key' | 'colon' | 'comma' | 'end';

const NUMBER_OR_WORD = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.+-])/y;
const PLAIN_CHARACTERS = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Returns the reason when the bytes are not one JSON value, or with `isSequence`, any number of them. */
export function outlineJson(bytes: Buffer, isSequence = false): JsonOutline | string {
  if (!isUtf8(bytes)) return 'it is not UTF-8';
  const text = bytes.toString().replace(/^\uFEFF/, '');
  const starts = new Uint32Array(text.length + 1);
  const afters = new Uint32Array(text.length + 1);
  /** The arrays and objects that are open, by depth. */
  const open = new Uint32Array(text.length + 1);
  let [depth, nodes, keys] = [0, 1, 0];
  let next: Next = 'value';

  for (let offset = 0, end = 0; offset < text.length; offset = end) {
    const character = text[offset];
    end = offset + 1;
    if (character === ' ' || character === '\n' || character === '\t' || character === '\r') continue;
    const parent = open[depth] as number;
    const closer = depth === 0 ? undefined : closerOf(text[starts[parent] as number]);
    if (character === closer && (next === 'comma' || nodes === parent + 1)) {
      afters[parent] = nodes;
      depth--;
      next = afterValue(depth, isSequence);
    } else if (character === ',' && next === 'comma') {
      next = closer === '}' ? 'key' : 'value';
    } else if (character === ':' && next === 'colon') {
      keys++;
      next = 'value';
    } else if (next === 'value' || (next === 'key' && character === '"')) {
      starts[nodes] = offset;
      afters[nodes] = nodes + 1;
      if (character === '[' || character === '{') {
        open[++depth] = nodes;
        next = character === '{' ? 'key' : 'value';
      } else {
        end = scalarEnd(text, offset);
        if (end < 0) return errorAt(text, offset, character === '"' ? 'a malformed string,' : 'unexpected');
        next = next === 'key' ? 'colon' : afterValue(depth, isSequence);
      }
      nodes++;
    } else {
      return errorAt(text, offset, 'unexpected');
    }
  }
  if (depth > 0) return 'it ends too soon';
  if (nodes === 1 && !isSequence) return 'it is empty';
  afters[TOP] = nodes;
  return { text, starts, afters, keys };
}

/** Where the string, number or word at an offset ends, or -1 if there is none. */
export function scalarEnd(text: string, start: number): number {
  if (text[start] !== '"') return endOf(NUMBER_OR_WORD, text, start);
  // One pattern for the whole string would overflow the stack on millions of escapes.
  for (let offset = start + 1; offset >= 0; offset = endOf(ESCAPE, text, offset)) {
    offset = endOf(PLAIN_CHARACTERS, text, offset);
    if (text[offset] === '"') return offset + 1;
  }
  return -1;
}

function afterValue(depth: number, isSequence: boolean): Next {
  if (depth > 0) return 'comma';
  return isSequence ? 'value' : 'end';
}

function closerOf(opener: string | undefined): string {
  return opener === '{' ? '}' : ']';
}

function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function errorAt(text: string, offset: number, what: string): string {
  let [line, lineStart] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  const [shown] = text.slice(offset, offset + 20).split(/[\r\n]/);
  return `${what} '${shown}' at line ${line}, column ${offset - lineStart + 1}`;
}
