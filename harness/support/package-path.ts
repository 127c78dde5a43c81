import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A path inside this package, whether the code runs from source or from dist/. */
export function packagePath(...segments: string[]): string {
  let root = import.meta.dirname;
  while (!existsSync(join(root, 'package.json')) && dirname(root) !== root) root = dirname(root);
  return join(root, ...segments);
}
