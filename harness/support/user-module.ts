import { pathToFileURL } from 'node:url';
import { ConformError, reasonOf } from './errors.js';
import { statOf } from './paths.js';

/** The default export of a user's JS module, as it is on disk now. */
export async function importDefault(file: string, role: string): Promise<unknown> {
  try {
    // Node keeps a module for ever under its URL, and a watch must see edits.
    const module: { default?: unknown } = await import(`${pathToFileURL(file).href}?${statOf(file)?.mtimeMs}`);
    return module.default;
  } catch (error) {
    const fix = 'It must be a JS module that Node can import, with a default export.';
    throw new ConformError({ file, cause: `cannot load the ${role}: ${reasonOf(error)}`, fix });
  }
}
