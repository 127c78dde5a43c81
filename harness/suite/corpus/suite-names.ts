import { posix } from 'node:path';
import type { Input } from './inputs.js';

/** Reports group an input under its folder. When each case has a folder of its own, they use the folder above that. */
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
      // A case's folder may hold several variants, each in a subfolder, so this may go up more than once.
      do folder = posix.dirname(folder);
      while (folder !== base && folder !== posix.dirname(folder) && parents.has(posix.dirname(folder)));
    }
    return folder === '.' ? glob : folder;
  };
}
