import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseAllDocuments, type Scalar } from 'yaml';
import { ConformError } from '../../support/errors.js';
import { type Collection, isCollection, MAX_DEPTH, tooDeep, toText, type Value } from './value.js';

interface Converting {
  file: string;
  lineAt: (offset: number) => number;
  anchors: Map<string, Sized>;
}

/** With its aliases spelt out, which a few lines can make enormous. */
interface Sized {
  value: Value;
  length: number;
  depth: number;
}

const MAX_EXPANDED_LENGTH = 2 ** 28;
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

/** The file's one document, or the list of its documents. */
export function readYaml(text: string, file: string, alwaysList: boolean): Value {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line || 1;
  const items = parseDocuments(text, file, lineCounter).map(({ errors: [error], contents }) => {
    if (!error) return convert(contents, 1, { file, lineAt, anchors: new Map() }).value;
    if (error.code === 'RESOURCE_EXHAUSTION') throw tooDeep(file, lineAt(error.pos[0]));
    const cause = `invalid YAML: ${error.message}`;
    throw new ConformError({ file, line: lineAt(error.pos[0]), cause, fix: 'Correct it, or set "format".' });
  });
  return items.length === 1 && items[0] && !alwaysList ? items[0] : { kind: 'list', line: 1, names: [], items };
}

function parseDocuments(text: string, file: string, lineCounter: LineCounter) {
  // The check for repeated keys is quadratic.
  const options = { uniqueKeys: false, intAsBigInt: true, resolveKnownTags: false, prettyErrors: false } as const;
  try {
    return [...parseAllDocuments(text, { ...options, schema: 'core', merge: false, logLevel: 'silent', lineCounter })];
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(file, lineCounter.lineStarts.length) : error;
  }
}

function convert(node: unknown, outerLine: number, converting: Converting): Sized {
  const { file, lineAt, anchors } = converting;
  const line = isNode(node) && node.range ? lineAt(node.range[0]) : outerLine;
  if (isAlias(node)) {
    const target = anchors.get(node.source);
    if (target) return { ...target, value: { ...target.value, line } };
    const cause = `the alias *${node.source} follows no complete anchor`;
    throw new ConformError({ file, line, cause, fix: 'Define it earlier, outside itself, or quote the text.' });
  }
  const sized = isMap(node) || isSeq(node) ? convertCollection(node, line, converting) : convertScalar(node, line);
  if (sized.depth > MAX_DEPTH) throw tooDeep(file, line);
  if (sized.length > MAX_EXPANDED_LENGTH) {
    throw new ConformError({ file, line, cause: 'aliases make this value too large', fix: 'Nest them less.' });
  }
  if (isNode(node) && node.anchor) anchors.set(node.anchor, sized);
  return sized;
}

function convertCollection(node: unknown, line: number, converting: Converting): Sized {
  const value: Collection = { kind: isMap(node) ? 'map' : 'list', line, names: [], items: [] };
  const sized = { value, length: 2, depth: 1 };
  const inner = (child: unknown, at: number): Value => {
    const { value: converted, length, depth } = convert(child, at, converting);
    sized.length += length + 1;
    sized.depth = Math.max(sized.depth, depth + 1);
    return converted;
  };
  if (isSeq(node)) value.items = node.items.map((item) => inner(item, line));
  const merged: Value[] = [];
  for (const pair of isMap(node) ? node.items : []) {
    const name = inner(pair.key, line);
    const member = { ...inner(pair.value, name.line), line: name.line };
    if (isScalar(pair.key) && pair.key.type === 'PLAIN' && pair.key.value === '<<' && isCollection(member)) {
      merged.push(...(member.kind === 'list' ? member.items : [member]));
    } else {
      value.names.push(toText(name));
      value.items.push(member);
    }
  }
  for (const other of merged) if (other.kind === 'map') addMissing(value, other);
  return sized;
}

function addMissing(map: Collection, other: Collection): void {
  const present = new Set(map.names);
  for (const [index, item] of other.items.entries()) {
    const name = other.names[index] ?? '';
    if (present.has(name)) continue;
    map.names.push(name);
    map.items.push(item);
  }
}

function convertScalar(node: unknown, line: number): Sized {
  const { value = null, source = '' }: Partial<Scalar> = isScalar(node) ? node : {};
  const size = { length: source.length + 4, depth: 0 };
  if (typeof value === 'string') return { value: { kind: 'string', line, text: value }, ...size };
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  const text = isNumber ? source : String(value);
  return { value: { kind: 'literal', line, text, json: isNumber ? jsonNumber(text, value) : text }, ...size };
}

/** YAML also has 0x1F, +1, 007, .5 and 1., which JSON must spell in its own way. No digit is lost. */
function jsonNumber(spelling: string, value: number | bigint): string | undefined {
  if (JSON_NUMBER.test(spelling)) return spelling;
  if (typeof value === 'bigint') return String(value);
  const decimal = spelling
    .replace(/^\+?(-?)0*(?=\d)|^\+/, '$1')
    .replace(/(?<!\d)\./, '0.')
    .replace(/\.(?!\d)/, '.0');
  return JSON_NUMBER.test(decimal) ? decimal : undefined;
}
