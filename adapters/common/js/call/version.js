// Names the libraries under test, and their versions.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/**
 * @typedef {{ name: string, version?: string, main?: unknown, module?: unknown, exports?: unknown }} Manifest
 * @typedef {Manifest & { folder: string }} Package
 */

const IMPORT = /(?:\bfrom|^\s*import|\b(?:import|require)\s*\()\s*(['"])([^'"\n]+)\1/gm;

/**
 * A module of a package has that package's version. A wrapper has those of the packages that it imports.
 * @param {{ name: string, url?: string | undefined }[]} modules
 * @returns {{ version: string, warnings: string[] }}
 */
export function describeLibraries(modules) {
  const names = new Set();
  const warnings = new Set();
  const project = packageAround(process.cwd());
  for (const { name, url } of modules) {
    const packages = url?.startsWith('file:') ? packagesUnderTest(name, fileURLToPath(url)) : [];
    if (packages.length === 0) names.add(name.replace(/^.*[/\\]/, ''));
    for (const found of packages) {
      names.add(found.version ? `${found.name} ${found.version}` : found.name);
      if (found.name !== project?.name || found.folder === project.folder) continue;
      const cause = `tests the copy of ${found.name} in ${found.folder}, and not the one in this project`;
      warnings.add(`${cause}. To test the project's own, name or import its file by path.`);
    }
  }
  return { version: `${[...names].join(', ')} (Node ${process.versions.node})`, warnings: [...warnings] };
}

/** @type {(specifier: string, file: string) => Package[]} */
function packagesUnderTest(specifier, file) {
  const own = packageAround(dirname(file));
  const packages = [];
  // A map's iterator also visits what is added meanwhile.
  const specifiers = new Map([[file, specifier]]);
  for (const [imported, name] of specifiers) {
    const found = packageAround(dirname(imported));
    const isByName = `${name}/`.startsWith(`${found?.name}/`);
    if (found && (isByName || found.folder !== own?.folder || isPartOf(found, imported))) packages.push(found);
    else for (const [next, nextName] of importsOf(imported)) specifiers.set(next, nextName);
  }
  // A file that imports no package is itself the code under test.
  return packages.length === 0 && own ? [own] : packages;
}

/** @type {(found: Package, file: string) => boolean} Whether a file is the package's own code, rather than a wrapper. */
function isPartOf({ folder, main = 'index.js', module, exports }, file) {
  const entries = pathsIn([main, module, exports])
    .map((path) => resolve(folder, path))
    .flatMap((path) => [path, `${path}.js`, join(path, 'index.js')])
    .filter(existsSync);
  if (entries.includes(file)) return true;
  // What is published from dist/ or lib/ is mostly written in src/.
  const codeFolders = entries.map(dirname).filter((one) => one !== folder);
  return codeFolders.length > 0 && [...codeFolders, join(folder, 'src')].some((one) => file.startsWith(one + sep));
}

/** @type {(value: unknown) => string[]} */
function pathsIn(value) {
  return typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(pathsIn);
}

/** @type {(file: string) => [file: string, specifier: string][]} Reads the text, so it also sees a late import. */
function importsOf(file) {
  if (!/\.[cm]?[jt]sx?$/.test(file) || !existsSync(file)) return [];
  const specifiers = [...readFileSync(file, 'utf8').matchAll(IMPORT)].map((match) => match[2] ?? '');
  return specifiers
    .filter((specifier) => !isBuiltin(specifier))
    .flatMap((specifier) => {
      const imported = locateImport(specifier, file);
      return imported ? [[imported, specifier]] : [];
    });
}

/** @type {(specifier: string, importer: string) => string | undefined} */
function locateImport(specifier, importer) {
  try {
    const file = fileURLToPath(import.meta.resolve(specifier, pathToFileURL(importer).href));
    if (/\.\w+$/.test(basename(file)) && existsSync(file)) return file;
  } catch {
    // require also finds a folder, a name with no extension, and what is exported only to it.
  }
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** @type {(folder: string) => Package | undefined} */
function packageAround(folder) {
  try {
    // A package.json with no name only sets the type of the modules beside it.
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    if (manifest.name) return { ...manifest, folder };
  } catch {
    // There is none here.
  }
  return dirname(folder) === folder ? undefined : packageAround(dirname(folder));
}
