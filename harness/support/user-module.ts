import { pathToFileURL } from 'node:url';
import { ConformError, reasonOf } from './errors.js';
import { realPath } from './paths.js';

const importedModules: { file: string; role: string; url: string }[] = [];

/** The default export of a user's JS module. */
export async function importDefault(file: string, role: string): Promise<unknown> {
  const url = pathToFileURL(realPath(file)).href;
  importedModules.push({ file, role, url });
  try {
    const module: { default?: unknown } = await import(url);
    return module.default;
  } catch (error) {
    const fix = 'It must be a JS module that Node can import, with a default export.';
    throw new ConformError({ file, cause: `cannot load the ${role}: ${reasonOf(error)}`, fix });
  }
}

/** Names the user's module that an uncaught error came from. Any other error is returned as it is. */
export function blameUserModule(error: unknown): unknown {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const module = importedModules.find(({ url }) => stack.includes(url));
  if (!module) return error;
  const cause = `the ${module.role} left an error uncaught: ${reasonOf(error)}`;
  return new ConformError({ file: module.file, cause, fix: 'Await or catch the work that it starts.' });
}
