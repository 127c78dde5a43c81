import { posix } from 'node:path';
import type { Input } from './inputs.js';

/** Reports sum an input up under its folder or, where each case has a folder of its own, under the one around it. */
export function suiteNamer(inputs: readonly Input[]): (input: Input) => string {
  const folders = new Set(inputs.map(({ label }) => posix.dirname(label)));
  const names = new Set(inputs.map(({ label }) => posix.basename(label)));
  const isNamedLikeFolder = ({ label }: Input): boolean =>
    posix.parse(label).name === posix.basename(posix.dirname(label));
  const hasFolderPerCase = names.size < folders.size || inputs.every(isNamedLikeFolder);
  const parents = new Set([...folders].map(posix.dirname));
  return ({ label, base, glob }) => {
    let folder = posix.dirname(label);
    if (hasFolderPerCase && folder !== base) {
      // A folder that stands among cases holds the variants of one.
      do folder = posix.dirname(folder);
      while (folder !== base && folder !== posix.dirname(folder) && parents.has(posix.dirname(folder)));
    }
    return folder === '.' ? glob : folder;
  };
}
