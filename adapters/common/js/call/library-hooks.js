// Makes `import` search an implementation's NODE_PATH, which Node does only for `require`. It is searched first, so that
// a pinned library wins over another version that the surrounding project has.
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** @type {string[]} */
let folders = [];

/** @type {import('node:module').InitializeHook<string[]>} */
export function initialize(paths) {
  folders = paths.map((path) => pathToFileURL(join(path, '/')).href);
}

/** @type {import('node:module').ResolveHook} */
export async function resolve(specifier, context, nextResolve) {
  const { parentURL } = context;
  const isPackage = !/^([./#]|\w+:)/.test(specifier) && !isBuiltin(specifier);
  // A library finds its own dependencies as usual.
  if (isPackage && !folders.some((folder) => parentURL?.startsWith(folder))) {
    for (const folder of folders) {
      try {
        const found = await nextResolve(specifier, { ...context, parentURL: new URL('../importer.js', folder).href });
        if (found.url.startsWith(folder)) return found;
      } catch {
        // The next folder may have it.
      }
    }
  }
  return nextResolve(specifier, { ...context, parentURL });
}
