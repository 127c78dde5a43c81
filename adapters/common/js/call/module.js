// Finds a module as a file in the current folder would, and never among this package's own dependencies.
import { existsSync, readdirSync, realpathSync, statSync, writeSync } from 'node:fs';
import { builtinModules, createRequire, isBuiltin, register } from 'node:module';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { didYouMean, nearest, stackOf, summarise, Unusable } from './exceptions.js';

const IMPORTER = pathToFileURL(resolve('importer.js')).href;
const require = createRequire(IMPORTER);

/**
 * @param {string} name A package, a file, or a global such as JSON.
 * @param {string[]} libraryFolders node_modules folders to search first.
 * @returns {Promise<{ namespace: object, url?: string }>}
 */
export async function loadModule(name, libraryFolders) {
  if (libraryFolders.length > 0) {
    register('./library-hooks.js', import.meta.url, {
      data: libraryFolders.filter(existsSync).map((folder) => realpathSync(folder)),
    });
  }
  const url = locate(name);
  if (url === undefined) {
    if (/^([A-Z]|globalThis$)/.test(name) && name in globalThis) return { namespace: Reflect.get(globalThis, name) };
    throw new Unusable(await explainMissing(name, libraryFolders));
  }
  try {
    return { namespace: url.endsWith('.node') ? require(fileURLToPath(url)) : await import(url), url };
  } catch (error) {
    writeSync(2, `${stackOf(error)}\n`);
    const needsLoader = /\.[cm]?tsx?$/.test(url) && Object(error).code === 'ERR_UNKNOWN_FILE_EXTENSION';
    const fix = needsLoader ? '. Name the compiled file, or set "env: {NODE_OPTIONS: --import tsx}".' : '';
    throw new Unusable(`importing "${name}" failed: ${summarise(error)}${fix}`);
  }
}

/** @type {(name: string) => string | undefined} */
function locate(name) {
  if (isFile(name)) return pathToFileURL(name).href;
  try {
    const url = import.meta.resolve(name, IMPORTER);
    if (url.startsWith('file:') ? isFile(fileURLToPath(url)) : isBuiltin(url)) return url;
  } catch {
    // require also finds a folder, a name with no extension, and what is exported only to it.
  }
  for (const specifier of [name, ...(name.includes('/') ? [resolve(name)] : [])]) {
    try {
      return pathToFileURL(require.resolve(specifier)).href;
    } catch {
      // The caller says what is missing.
    }
  }
  return undefined;
}

/** @type {(name: string, libraryFolders: string[]) => Promise<string>} */
async function explainMissing(name, libraryFolders) {
  const folders = [...libraryFolders, ...(require.resolve.paths('package') ?? [])];
  const packages = folders.flatMap((folder) =>
    list(folder).flatMap((entry) =>
      entry[0] === '@' ? list(join(folder, entry)).map((one) => `${entry}/${one}`) : entry,
    ),
  );
  const installed = packages.find((one) => `${name}/`.startsWith(`${one}/`));
  if (installed)
    return `the package ${installed} does not export "${name}". See "exports" and "main" in its package.json.`;
  if (name[0] === '.' || isAbsolute(name) || (/\.[cm]?[jt]s$/.test(name) && existsSync(dirname(name)))) {
    const files = list(dirname(name)).filter((file) => /\.[cm]?[jt]s$/.test(file));
    const likely = await nearest(basename(name), files);
    const path = likely && name.slice(0, name.lastIndexOf(basename(name))) + likely;
    return `there is no file "${name}" in ${process.cwd()}.${didYouMean(path)}`;
  }
  const local = list('.').filter((file) => /\.[cm]?js$/.test(file) && file.replace(/\.\w+$/, '') === name);
  const builtins = builtinModules.map((one) => (name.startsWith('node:') ? `node:${one}` : one));
  const likely = local[0] ? `./${local[0]}` : await nearest(name, [...packages, ...builtins], name.length / 2);
  return `no package "${name}" is installed for ${process.cwd()}.${didYouMean(likely)} If it is a library, install it there.`;
}

/** @param {string} path */
function isFile(path) {
  return existsSync(path) && statSync(path).isFile();
}

/** @param {string} folder */
function list(folder) {
  try {
    return readdirSync(folder).filter((name) => name[0] !== '.');
  } catch {
    return [];
  }
}
