import { readFileSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { globSync } from 'tinyglobby';
import type { ExecContext } from '../../support/find-program.js';
import { statOf } from '../../support/paths.js';

const SCRIPT = /\.[cm]?[jt]sx?$/;
/** Any quoted relative path counts, so that a table which the code reads is watched too. */
const RELATIVE_PATH = /(['"`])(\.{1,2}\/[^'"`\n]*)\1/g;
/** A bare "." or ".." is a common string, so it counts only in an import. */
const FOLDER_IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"`])(\.{1,2})\1/g;
const PACKAGE_IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"`])([^.'"`\s][^'"`\s]*)\1/g;
const IMPORT_SUFFIXES = ['', '.js', '.json', '.node', '.ts', '/index.js', '/index.json', '/index.node', '/index.ts'];

/**
 * A module and all that it imports, outside node_modules. It reads the text and does not parse it, since a file that is
 * half written must still be watched, and a file too many costs only a rerun.
 */
export function jsSources(module: string, { cwd }: ExecContext): string[] {
  const files = new Set([...filesAt(resolve(cwd, module)), ...packageFiles(module, cwd)]);
  // A set's iterator also visits what is added meanwhile.
  for (const file of files) {
    if (SCRIPT.test(file)) for (const imported of importsOf(file)) files.add(imported);
  }
  return [...files].sort();
}

function importsOf(file: string): string[] {
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch {
    return [];
  }
  const folder = dirname(realpathSync(file));
  const named = (pattern: RegExp): string[] => [...new Set([...text.matchAll(pattern)].map((match) => match[2] ?? ''))];
  return [
    ...[...named(RELATIVE_PATH), ...named(FOLDER_IMPORT)].flatMap((path) =>
      // A computed name may be any file of the folder that it starts with.
      path.includes('${')
        ? scriptsIn(resolve(folder, path.replace(/[^/]*\$\{.*/, '')))
        : filesAt(resolve(folder, path)),
    ),
    ...named(PACKAGE_IMPORT).flatMap((name) => packageFiles(name, folder)),
  ];
}

/** The files that an import of this path may lead to. A script that does not exist yet is included. */
function filesAt(path: string): string[] {
  if (isInstalled(path)) return [];
  const candidates = [...IMPORT_SUFFIXES.map((suffix) => resolve(path + suffix)), path.replace(/js$/, 'ts')];
  const found = candidates.filter((candidate) => statOf(candidate)?.isFile());
  const manifest = join(path, 'package.json');
  const { main } = readManifest(path) ?? {};
  const entry = typeof main === 'string' ? resolve(path, main) : path;
  if (entry.startsWith(path + sep)) return [...found, manifest, ...filesAt(entry)];
  if (found.length > 0) return found;
  if (SCRIPT.test(path)) return [path];
  return statOf(manifest) ? scriptsIn(path) : [];
}

/** The scripts of a package that is local: a workspace's, a linked one, or the importer's own. */
function packageFiles(specifier: string, from: string): string[] {
  if (isBuiltin(specifier) || /^[./]/.test(specifier)) return [];
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const own = enclosingPackage(from);
  if (own && (name.startsWith('#') || own.name === name)) return scriptsIn(own.folder);
  const folders = createRequire(join(from, 'importer.js')).resolve.paths(name) ?? [];
  const installed = folders.map((folder) => join(folder, name)).find((folder) => statOf(folder)?.isDirectory());
  return installed ? scriptsIn(realpathSync(installed)) : [];
}

function enclosingPackage(folder: string): { folder: string; name: unknown } | undefined {
  const manifest = readManifest(folder);
  if (manifest) return { folder, name: manifest.name };
  return dirname(folder) === folder ? undefined : enclosingPackage(dirname(folder));
}

function readManifest(folder: string): { name?: unknown; main?: unknown } | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  } catch {
    return undefined;
  }
}

function scriptsIn(folder: string): string[] {
  if (isInstalled(folder)) return [];
  const found = globSync(['**/*.{js,mjs,cjs,ts,node,wasm}', 'package.json'], {
    cwd: folder,
    ignore: '**/node_modules/**',
  });
  return found.map((name) => join(folder, name));
}

function isInstalled(path: string): boolean {
  return path.split(sep).includes('node_modules');
}
