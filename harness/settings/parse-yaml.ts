import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Scalar, visit } from 'yaml';
import { ConformError, quote, reasonOf, throwIfAny } from '../support/errors.js';

interface ParsedYaml {
  value: unknown;
  /** The line of each key and list item, by `pathKey`. */
  lines: Record<string, number>;
}

/** Every entry of a long known-failures list may share one reason. */
const MAX_ALIAS_USES = 100_000;
const MAX_SYNTAX_ERRORS = 3;
const UNQUOTED_FIELD = /(?<!\$)[[{](.*[,:])?\s*\$\{/;
const FIX = 'Indent with spaces, name each setting once, and quote text that has ": ", " #" or a leading * or {.';
const ESCAPE_FIX = 'Between double quotes, write a backslash twice. Or use single quotes.';

/** Every scalar stays text, so that `1.10` or `no` in a command is not converted. */
export function parseYamlDocument(text: string, lineCounter?: LineCounter): Document {
  return parseDocument(text.replaceAll('\r\n', '\n'), {
    schema: 'failsafe',
    merge: true,
    // The library's check for repeated keys is quadratic, so `findRepeatedKeys` does it instead.
    uniqueKeys: false,
    lineCounter,
    prettyErrors: false,
    logLevel: 'error',
  });
}

export function parseYaml(text: string, file: string): ParsedYaml {
  const lineCounter = new LineCounter();
  const document = parseYamlDocument(text, lineCounter);
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line || 1;
  const invalid = (offset: number, reason: string, fix = FIX) => ({
    file,
    line: lineAt(offset),
    cause: `invalid YAML: ${reason}`,
    fix,
  });
  const errors = document.errors
    .slice(0, MAX_SYNTAX_ERRORS)
    .map(({ pos, message, code }) => invalid(pos[0], message, code === 'BAD_DQ_ESCAPE' ? ESCAPE_FIX : FIX));
  const [first] = errors;
  // An unquoted field causes all the errors that follow it, so only the first is shown.
  if (first && UNQUOTED_FIELD.test(text.split('\n')[first.line - 1] ?? '')) {
    throw new ConformError({ ...first, fix: 'Inside { } or [ ], put a field in quotes: "${name}".' });
  }
  throwIfAny(errors);
  const repeats = findRepeatedKeys(document).slice(0, MAX_SYNTAX_ERRORS);
  throwIfAny(repeats.map(({ range, value }) => invalid(range?.[0] ?? 0, `${quote(String(value))} is repeated`)));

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

function findRepeatedKeys(document: Document): Scalar[] {
  const repeats: Scalar[] = [];
  visit(document, {
    Map(_key, map) {
      const seen = new Set<unknown>();
      for (const key of map.items.map((pair) => pair.key).filter(isScalar)) {
        if (seen.has(key.value)) repeats.push(key);
        seen.add(key.value);
      }
    },
  });
  return repeats;
}

export function pathKey(path: readonly unknown[]): string {
  return JSON.stringify(path);
}
