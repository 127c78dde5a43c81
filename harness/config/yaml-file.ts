import { type GenericSchema, safeParse } from 'valibot';
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { ConformError, type Diagnostic, reasonOf, throwIfAny } from '../support/errors.js';
import { readTextFile, type TextFile } from '../support/text-file.js';
import { explainIssue } from './schema-parts.js';

export type YamlPath = readonly unknown[];

export interface YamlFile<Data> {
  data: Data;
  document: Document;
  source: TextFile;
  /** Where a setting is written, or else the nearest one around it. */
  locate: (path: YamlPath) => { file: string; line: number };
}

const MAX_YAML_BYTES = 64 * 2 ** 20;

/** Reads a YAML file whose scalars all stay text, so that `1.10` or `no` in a command is not converted. */
export function readYamlFile<Data>(file: string, schema: GenericSchema<unknown, Data>): YamlFile<Data> {
  const source = readTextFile(file, MAX_YAML_BYTES);
  throwIfAny(source.flaws);
  const lineCounter = new LineCounter();
  const options = { schema: 'failsafe', merge: true, lineCounter, prettyErrors: false, logLevel: 'error' } as const;
  const document = parseDocument(source.text.replaceAll('\r\n', '\n'), options);
  const at = (offset: number): { file: string; line: number } => ({
    file,
    line: lineCounter.linePos(offset).line || 1,
  });
  const fix = 'Indent with spaces, name each setting once, and quote text that has ": ", " #" or a leading * or {.';
  throwIfAny(
    document.errors.slice(0, 3).map(({ pos, message }) => ({ ...at(pos[0]), cause: `invalid YAML: ${message}`, fix })),
  );

  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: 1000 });
  } catch (error) {
    const alias = Math.max(0, source.text.replaceAll('\r\n', '\n').search(/(?<=[:,[-] *)\*/));
    throw new ConformError({ ...at(alias), cause: `invalid YAML: ${reasonOf(error)}`, fix });
  }
  const locate = (path: YamlPath): { file: string; line: number } => at(offsetOf(document, path));
  const parsed = safeParse(schema, value ?? '');
  if (parsed.success) return { data: parsed.output, document, source, locate };
  const diagnostics = parsed.issues.map((issue): Diagnostic & { line: number } => {
    const path = issue.path?.map(({ key }) => key) ?? [];
    return { ...locate(path), ...explainIssue(issue, path) };
  });
  throw new ConformError(diagnostics.sort((a, b) => a.line - b.line));
}

function offsetOf(document: Document, path: YamlPath): number {
  let node: unknown = document.contents;
  let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
    const marker = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}
