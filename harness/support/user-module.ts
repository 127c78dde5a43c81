import { pathToFileURL } from 'node:url';
import { ConformError, reasonOf } from './errors.js';

/** The default export of a user's JS module. */
export async function importDefault(file: string, role: string): Promise<unknown> {
  try {
    const module: { default?: unknown } = await import(pathToFileURL(file).href);
    return module.default;
  } catch (error) {
    const fix = 'It must be a JS module that Node can import, with a default export.';
    throw new ConformError({ file, cause: `cannot load the ${role}: ${reasonOf(error)}`, fix });
  }
}
