import { dirname, resolve } from 'node:path';
import { quote, throwIfAny } from '../../support/errors.js';
import { decodeText } from '../../support/text-file.js';
import { plural } from '../../support/words.js';
import { type Loading, noteText, readSourceFile } from '../loading.js';
import type { Corpus } from '../source.js';

/** Reads a corpus's lists, and returns a function that gives the tags of an input. */
export function readTagLists({ tagLists, folder }: Corpus, loading: Loading): (input: string) => string[] {
  const lists = Object.entries(tagLists).map(([tag, path]) => ({
    tag,
    files: readList(resolve(folder, path), folder, loading),
  }));
  if (lists.length === 0) return () => [];
  const tagsOf = (file: string): string[] => lists.filter(({ files }) => files.has(file)).map(({ tag }) => tag);
  return (input) => {
    const own = tagsOf(input);
    // A link that no list names has the tags of its target.
    return own.length > 0 ? own : tagsOf(loading.listings.realPath(input));
  };
}

/** Each line holds a path, relative to the list's own folder or to the source's. */
function readList(file: string, folder: string, loading: Loading): Set<string> {
  const { text, errors } = decodeText(readSourceFile(file, loading), file);
  throwIfAny(errors);
  noteText(file, text, loading);
  const entries = text
    .split('\n')
    .map((written, index) => ({ path: written.trim(), line: index + 1 }))
    .filter(({ path }) => path !== '' && !path.startsWith('#'))
    .map((entry) => ({
      ...entry,
      found: [dirname(file), folder]
        .map((one) => resolve(one, entry.path))
        .find((path) => loading.listings.isPresent(path)),
    }));
  const absent = entries.filter(({ found }) => found === undefined);
  const [first] = absent;
  if (first) {
    const others = absent.length > 1 ? `, nor do ${plural(absent.length - 1, 'other')}` : '';
    const cause = `the listed file ${quote(first.path)} does not exist${others}`;
    const error = { file, line: first.line, cause, fix: "List one path on each line, from the list's own folder." };
    if (absent.length === entries.length) loading.errors.push(error);
    else loading.warnings.push(error);
  }
  const listed = new Set(entries.flatMap(({ found }) => found ?? []));
  for (const path of listed) loading.account.leaveOut({ reason: 'only-listed', file: path });
  return listed;
}
