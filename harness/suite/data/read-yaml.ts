import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseAllDocuments, type Scalar } from 'yaml';
import { ConformError } from '../../support/errors.js';
import { type Collection, MAX_DEPTH, tooDeep, toText, type Value } from './value.js';
import { decodeBase64 } from './value-bytes.js';

interface Context {
  file: string;
  lineAt: (offset: number) => number;
  anchors: Map<string, Sized>;
}

/** A value, with the size that it has once its aliases are expanded. A few lines can make that enormous. */
interface Sized {
  value: Value;
  length: number;
  depth: number;
}

const MAX_EXPANDED_LENGTH = 2 ** 28;
const BINARY_TAG = 'tag:yaml.org,2002:binary';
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

function convert(node: unknown, outerLine: number, context: Context): Sized {
  const { file, lineAt, anchors } = context;
  const line = isNode(node) && node.range ? lineAt(node.range[0]) : outerLine;
  if (isAlias(node)) {
    const target = anchors.get(node.source);
    if (target) return { ...target, value: { ...target.value, line } };
    const cause = `the alias *${node.source} follows no complete anchor`;
    throw new ConformError({ file, line, cause, fix: 'Define it earlier, outside itself, or quote the text.' });
  }
  const sized = isMap(node) || isSeq(node) ? convertCollection(node, line, context) : convertScalar(node, line, file);
  if (sized.depth > MAX_DEPTH) throw tooDeep(file, line);
  if (sized.length > MAX_EXPANDED_LENGTH) {
    throw new ConformError({ file, line, cause: 'aliases make this value too large', fix: 'Nest them less.' });
  }
  if (isNode(node) && node.anchor) anchors.set(node.anchor, sized);
  return sized;
}

function convertCollection(node: unknown, line: number, context: Context): Sized {
  const value: Collection = { kind: isMap(node) ? 'map' : 'list', line, names: [], items: [] };
  const sized = { value, length: 2, depth: 1 };
  const inner = (child: unknown, at: number): Value => {
    const { value: converted, length, depth } = convert(child, at, context);
    sized.length += length + 1;
    sized.depth = Math.max(sized.depth, depth + 1);
    return converted;
  };
  if (isSeq(node)) value.items = node.items.map((item) => inner(item, line));
  const merges: Collection[][] = [];
  for (const pair of isMap(node) ? node.items : []) {
    const name = inner(pair.key, line);
    const member = { ...inner(pair.value, name.line), line: name.line, nameInId: name.inId };
    const maps = member.kind === 'list' ? member.items : [member];
    const isMergeKey = isScalar(pair.key) && pair.key.type === 'PLAIN' && pair.key.value === '<<';
    if (isMergeKey && maps.every((one): one is Collection => one.kind === 'map')) {
      merges.push(maps);
    } else {
      value.names.push(toText(name));
      value.items.push(member);
    }
  }
  if (merges.length > 0) mergeInto(value, merges);
  return sized;
}

/** A map's own members win over merged ones. A name that two `<<` keys bring is repeated, like any other. */
function mergeInto(map: Collection, merges: readonly Collection[][]): void {
  const ownNames = [...map.names];
  for (const maps of merges) {
    const present = new Set(ownNames);
    for (const { names, items } of maps) {
      for (const [index, name] of names.entries()) {
        if (present.has(name)) continue;
        map.names.push(name);
        map.items.push(items[index] as Value);
      }
      for (const name of names) present.add(name);
    }
  }
}

function convertScalar(node: unknown, line: number, file: string): Sized {
  const { value = null, source = '', tag }: Partial<Scalar> = isScalar(node) ? node : {};
  const size = { length: source.length + 4, depth: 0 };
  if (tag === BINARY_TAG) {
    const bytes = decodeBase64(source);
    if (bytes) return { value: { kind: 'binary', line, text: source, bytes }, ...size };
    throw new ConformError({ file, line, cause: 'this !!binary value is not base64', fix: 'Correct it.' });
  }
  if (typeof value === 'string') return { value: { kind: 'string', line, text: value }, ...size };
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  const json = isNumber ? jsonNumber(source, value) : String(value);
  return { value: { kind: 'literal', line, text: source, json, inId: isNumber ? undefined : json }, ...size };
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
