import type { Dirent } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { ConformError, quote, reasonOf } from '../../support/errors.js';
import { addTo } from '../../support/maps.js';
import type { Loading } from '../loading.js';
import type { Corpus } from '../source.js';

/**
 * Reads a corpus's folders of links, and returns a function that gives the tags of an input. A link counts by its path
 * and is not followed, because git writes it as a plain file where the system has no links.
 */
export function readTagFolders({ tagFolders, folder, origin }: Corpus, loading: Loading): (input: string) => string[] {
  if (tagFolders === undefined) return () => [];
  const root = resolve(folder, tagFolders);
  loading.roots.add(root);
  if (!loading.listings.isPresent(root)) {
    const cause = `there is no folder ${quote(tagFolders)}, so the cases get no tags from it`;
    loading.warnings.push({ ...origin, cause, fix: 'Use a checkout that has it, or correct "tag-folders".' });
    return () => [];
  }

  const tagsByPath = new Map<string, string[]>();
  for (const link of linksUnder(root, loading)) {
    const [tag = '', ...names] = relative(root, link).split(sep);
    const tagged = join(folder, ...names);
    if (names.length > 0 && loading.listings.isPresent(tagged)) addTo(tagsByPath, tagged, tag);
    else {
      const fix = "Put it in a tag's folder, at the path that an input or its folder has in the suite.";
      loading.warnings.push({ file: link, cause: 'this tags nothing', fix });
    }
  }
  const tagsOf = (path: string): string[] =>
    path === dirname(path) ? [] : [...tagsOf(dirname(path)), ...(tagsByPath.get(path) ?? [])];
  return tagsOf;
}

function linksUnder(folder: string, loading: Loading): string[] {
  let entries: Dirent[];
  try {
    entries = [...loading.listings.list(folder).values()];
  } catch (error) {
    const fix = 'Check its permissions, or correct "tag-folders".';
    throw new ConformError({ file: folder, cause: `cannot read the folder: ${reasonOf(error)}`, fix });
  }
  return entries
    .filter(({ name }) => !name.startsWith('.'))
    .flatMap((entry) =>
      entry.isDirectory() ? linksUnder(join(folder, entry.name), loading) : join(folder, entry.name),
    )
    .sort();
}
