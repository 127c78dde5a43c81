import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { ConformError, reasonOf, throwIfAny } from '../support/errors.js';

interface ParsedYaml {
  value: unknown;
  /** The line of each key and list item, by `pathKey`. */
  lines: Record<string, number>;
}

/** Every entry of a long known-failures list may share one reason. */
const MAX_ALIAS_USES = 100_000;
const UNQUOTED_FIELD = /(?<!\$)[[{](.*[,:])?\s*\$\{/;
const FIX = 'Indent with spaces, name each setting once, and quote text that has ": ", " #" or a leading * or {.';

/** Every scalar stays text, so that `1.10` or `no` in a command is not converted. */
export function parseYamlDocument(text: string, lineCounter?: LineCounter): Document {
  const options = { schema: 'failsafe', merge: true, lineCounter, prettyErrors: false, logLevel: 'error' } as const;
  return parseDocument(text.replaceAll('\r\n', '\n'), options);
}

export function parseYaml(text: string, file: string): ParsedYaml {
  const lineCounter = new LineCounter();
  const document = parseYamlDocument(text, lineCounter);
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line || 1;
  const invalid = (offset: number, reason: string) => ({
    file,
    line: lineAt(offset),
    cause: `invalid YAML: ${reason}`,
    fix: FIX,
  });
  const errors = document.errors.slice(0, 3).map(({ pos, message }) => invalid(pos[0], message));
  const [first] = errors;
  // All the errors that follow come of this one.
  if (first && UNQUOTED_FIELD.test(text.split('\n')[first.line - 1] ?? '')) {
    throw new ConformError({ ...first, fix: 'Inside { } or [ ], put a field in quotes: "${name}".' });
  }
  throwIfAny(errors);

  const lines: ParsedYaml['lines'] = {};
  const note = (path: unknown[], marker: unknown, node: unknown): void => {
    if (isNode(marker)) lines[pathKey(path)] = lineAt(marker.range?.[0] ?? 0);
    if (isSeq(node)) for (const [index, item] of node.items.entries()) note([...path, index], item, item);
    if (isMap(node)) for (const { key, value } of node.items) if (isScalar(key)) note([...path, key.value], key, value);
  };
  try {
    note([], document.contents, document.contents);
    return { value: document.toJS({ maxAliasCount: MAX_ALIAS_USES }) ?? '', lines };
  } catch (error) {
    // The library does not say where, and the usual cause is a glob that it took for an alias.
    const firstAlias = text.replaceAll('\r\n', '\n').search(/[:,[-] *\*/);
    throw new ConformError(invalid(Math.max(0, firstAlias), reasonOf(error)));
  }
}

export function pathKey(path: readonly unknown[]): string {
  return JSON.stringify(path);
}
