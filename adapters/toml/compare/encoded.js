// Compares what an encoder prints, by decoding it again. This parser keeps every digit of a number or a time.
import { importLocked } from '../../common/js/locked-packages.js';
import { expectsOneNumberType, normalizeTagged } from './tagged.js';

const { parseTOML, traverseNodes } = await importLocked('toml-eslint-parser', import.meta.url);

/** @type {Record<string, string>} */
const TYPES = {
  'offset-date-time': 'datetime',
  'local-date-time': 'datetime-local',
  'local-date': 'date-local',
  'local-time': 'time-local',
  boolean: 'bool',
};

/** @type {(text: string, context: import('./tagged.js').Context) => unknown} */
export function normalize(text, context) {
  // The parser lets this pass.
  if (/\r(?!\n)/.test(text)) return `not TOML (a carriage return stands alone):\n${text}`;
  let document;
  try {
    document = parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const { message, lineNumber } = Object(error);
    return `not TOML (line ${lineNumber}: ${message}):\n${text}`;
  }
  return normalizeTagged(readTable(document), expectsOneNumberType(context) ? wholeFloatAsInteger : undefined);
}

/** @type {(text: string) => any} The parser turns a CRLF in a string into LF, but toml-test keeps it. */
function parse(text) {
  const program = parseTOML(text, { tomlVersion: '1.1' });
  traverseNodes(program, {
    enterNode(/** @type {any} */ node) {
      const source = node.multiline ? text.slice(...node.range) : '';
      if (source.includes('\r')) node.value = readWithCarriageReturns(source);
    },
    leaveNode() {},
  });
  return program.body[0];
}

/** @type {(source: string) => string} The value of a multi-line string, which is given with its delimiters. */
function readWithCarriageReturns(source) {
  const content = source.slice(3, -3).replace(/^\r?\n/, '');
  if (source.startsWith("'")) return content;
  // What a backslash escapes or trims is left as it is.
  const escaped = content.replace(/\\[ \t\r\n]+|\\.|\r/g, (match) => (match === '\r' ? '\\r' : match));
  return parseTOML(`a = """\n${escaped}"""`, { tomlVersion: '1.1' }).body[0].body[0].value.value;
}

/** @type {(node: any, table?: object) => object} */
function readTable({ body }, table = Object.create(null)) {
  for (const item of body) {
    if (item.type === 'TOMLTable') readTable(item, placeAt(table, item.resolvedKey));
    else {
      const keys = item.key.keys.map((/** @type {any} */ key) => key.name ?? key.value);
      placeAt(table, keys.slice(0, -1))[keys.at(-1)] = readValue(item.value);
    }
  }
  return table;
}

/** @type {(table: any, path: (string | number)[]) => any} A number in the path is an index in an array of tables. */
function placeAt(table, path) {
  let place = table;
  for (const [index, key] of path.entries()) {
    place[key] ??= typeof path[index + 1] === 'number' ? [] : Object.create(null);
    place = place[key];
  }
  return place;
}

/** @type {(node: any) => unknown} */
function readValue(node) {
  if (node.type === 'TOMLInlineTable') return readTable(node);
  if (node.type === 'TOMLArray') return node.elements.map(readValue);
  // TOML 1.1 lets a time leave out its seconds.
  const moment = node.datetime?.replace(/(?<=^|[T ])\d\d:\d\d(?!:)/i, '$&:00');
  return { type: TYPES[node.kind] ?? node.kind, value: moment ?? String(node.bigint ?? node.value) };
}

/** @param {import('./scalars.js').Scalar} scalar */
function wholeFloatAsInteger(scalar) {
  const number = Number(scalar.value);
  return scalar.type === 'float' && Number.isSafeInteger(number) ? { type: 'integer', value: String(number) } : scalar;
}
