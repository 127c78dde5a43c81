import { dirname, resolve } from 'node:path';
import { quote, throwIfAny } from '../../support/errors.js';
import { realPath } from '../../support/paths.js';
import { decodeText } from '../../support/text-file.js';
import { plural } from '../../support/words.js';
import { type Loading, noteText, readSourceFile, warn } from '../loading.js';
import type { Corpus } from '../source.js';
import { isPresent } from '../unreachable.js';

/** Reads a corpus's lists, and gives the tags of an input. */
export function readTagLists({ tagLists, from }: Corpus, loading: Loading): (input: string) => string[] {
  const lists = Object.entries(tagLists).map(([tag, path]) => ({
    tag,
    files: readList(resolve(from, path), from, loading),
  }));
  return (input) => lists.filter(({ files }) => files.has(input) || files.has(realPath(input))).map(({ tag }) => tag);
}

/** A path on each line, from the list's own folder or from the source's. */
function readList(file: string, from: string, loading: Loading): Set<string> {
  const { text, flaws } = decodeText(readSourceFile(file, loading), file);
  throwIfAny(flaws);
  noteText(file, text, loading);
  const entries = text
    .split('\n')
    .map((written, index) => ({ path: written.trim(), line: index + 1 }))
    .filter(({ path }) => path !== '' && !path.startsWith('#'))
    .map((entry) => ({
      ...entry,
      found: [dirname(file), from].map((one) => resolve(one, entry.path)).find(isPresent),
    }));
  const absent = entries.filter(({ found }) => found === undefined);
  const [first] = absent;
  if (first) {
    const others = absent.length > 1 ? `, nor do ${plural(absent.length - 1, 'other')}` : '';
    const cause = `the listed file ${quote(first.path)} does not exist${others}`;
    const flaw = { file, line: first.line, cause, fix: "List one path on each line, from the list's own folder." };
    if (absent.length === entries.length) loading.diagnostics.push(flaw);
    else warn(loading, flaw);
  }
  return new Set(entries.flatMap(({ found }) => found ?? []));
}
