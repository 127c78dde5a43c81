// Adds to a config by inserting text at one place, since printing a parsed document again would change its layout.
import { isDeepStrictEqual } from 'node:util';
import { isMap, isNode, isScalar, type Pair, parseDocument, type YAMLMap } from 'yaml';
import { parseYaml } from '../settings/parse-yaml.js';
import { ConformError } from '../support/errors.js';
import { toYaml } from './config-text.js';

interface Insertion {
  offset: number;
  text: string;
}

const KEY = 'implementations';

/** The config with `entry` as its last implementation. Undefined if that would change the meaning of anything else. */
export function insertImplementation(text: string, entry: object): string | undefined {
  const insertion = findInsertion(text, entry);
  if (!insertion) return undefined;
  const inserted = insertion.text.replaceAll('\n', text.includes('\r\n') ? '\r\n' : '\n');
  const edited = text.slice(0, insertion.offset) + inserted + text.slice(insertion.offset);

  const before = read(text);
  const expected = { ...before, [KEY]: { ...before?.[KEY], ...read(toYaml(entry)) } };
  return isDeepStrictEqual(read(edited), expected) ? edited : undefined;
}

function findInsertion(text: string, entry: object): Insertion | undefined {
  const top = parseDocument(text, { schema: 'failsafe' }).contents;
  if (!isMap(top)) {
    const lineEnd = /[^\n]$/.test(text) ? '\n' : '';
    return { offset: text.length, text: lineEnd + toYaml({ [KEY]: entry }) };
  }
  const pair = top.items.find(({ key }) => isScalar(key) && key.value === KEY);
  if (!pair) return atEndOf(top, text, { [KEY]: entry });
  if (isScalar(pair.value)) return afterLine(text, endOf({ key: pair.key }), toYaml(entry), columnOf(top, text) + 2);
  if (!isMap(pair.value)) return undefined;
  return atEndOf(pair.value, text, entry, columnOf(pair.value, text) - columnOf(top, text));
}

function atEndOf(map: YAMLMap, text: string, addition: object, indent = 2): Insertion {
  const last = map.items.at(-1);
  if (map.flow) {
    // A config that is JSON stays JSON.
    const whole = /^\s*\{\s*"/.test(text) ? JSON.stringify(addition) : toYaml(addition, { flow: true }).trim();
    const members = whole.slice(1, -1);
    return last ? { offset: endOf(last), text: `, ${members}` } : { offset: (map.range?.[0] ?? 0) + 1, text: members };
  }
  const end = text.slice(0, last && endOf(last)).trimEnd().length;
  return afterLine(text, end, toYaml(addition, { indent }), columnOf(map, text));
}

/** Puts a block below the line that holds `offset`, and below any comments that are indented as part of that line's entry. */
function afterLine(text: string, offset: number, block: string, column: number): Insertion {
  const restOfEntry = new RegExp(`^[^\\r\\n]*(\\s*\\n {${column + 1},}#[^\\r\\n]*)*`).exec(text.slice(offset));
  const indented = block.trimEnd().replace(/^/gm, ' '.repeat(column));
  return { offset: offset + (restOfEntry?.[0].length ?? 0), text: `\n${indented}` };
}

function endOf({ key, value }: Partial<Pair>): number {
  return [value, key].find(isNode)?.range?.[1] ?? 0;
}

function columnOf(map: YAMLMap, text: string): number {
  const start = map.range?.[0] ?? 0;
  const line = text.slice(text.lastIndexOf('\n', start) + 1);
  return line.search(/[^ ]/);
}

function read(text: string): Record<string, object> | undefined {
  try {
    return parseYaml(text, '').value as Record<string, object>;
  } catch (error) {
    if (error instanceof ConformError) return undefined;
    throw error;
  }
}
