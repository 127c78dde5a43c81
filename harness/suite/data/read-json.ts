import { printParseErrorCode, visit } from 'jsonc-parser';
import { ConformError, quote } from '../../support/errors.js';
import { type Collection, MAX_DEPTH, tooDeep, type Value } from './value.js';

const BLANK_OR_COMMENT = /^\s*(#|\/\/|$)/;

/** Comments and trailing commas are let through, since suites that people write have them. */
export function readJson(text: string, file: string, firstLine = 1): Value {
  const top: Collection = { kind: 'list', line: firstLine, names: [], items: [] };
  const open = [top];
  let nameLine: number | undefined;
  // The line of a member is the line of its name.
  const lineOf = (index: number): number => {
    const line = nameLine ?? firstLine + index;
    nameLine = undefined;
    return line;
  };
  const add = (value: Value): void => void open.at(-1)?.items.push(value);
  const begin = (kind: Collection['kind'], index: number): void => {
    if (open.length > MAX_DEPTH) throw tooDeep(file, firstLine + index);
    const collection: Collection = { kind, line: lineOf(index), names: [], items: [] };
    add(collection);
    open.push(collection);
  };
  const end = (): void => {
    const collection = open.pop() as Collection;
    // An array that grew by pushes keeps room for many more, which is most of a large file's memory.
    collection.items = collection.items.slice();
    collection.names = collection.names.slice();
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, index) => begin('map', index),
      onArrayBegin: (_offset, _length, index) => begin('list', index),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name, _offset, _length, index) {
        open.at(-1)?.names.push(name);
        nameLine = firstLine + index;
      },
      onLiteralValue(value, offset, length, index) {
        const line = lineOf(index);
        const spelling = text.slice(offset, offset + length);
        if (typeof value === 'string') add({ kind: 'string', line, text: value });
        else add({ kind: 'literal', line, text: spelling, json: spelling });
      },
      onError(code, offset, _length, index) {
        const reason = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        const rest = text.slice(offset, offset + 30).split('\n')[0];
        const cause = `invalid JSON: ${reason} at ${rest ? quote(rest) : 'the end'}`;
        const fix = 'Correct it. For JSON Lines or YAML under another extension, set "format".';
        throw new ConformError({ file, line: firstLine + index, cause, fix });
      },
    },
    { allowTrailingComma: true },
  );
  return top.items[0] ?? top;
}

/** The list of the values on each line. */
export function readJsonLines(text: string, file: string): Value {
  const items = text
    .split('\n')
    .flatMap((line, index) => (BLANK_OR_COMMENT.test(line) ? [] : readJson(line, file, index + 1)));
  return { kind: 'list', line: 1, names: [], items };
}
