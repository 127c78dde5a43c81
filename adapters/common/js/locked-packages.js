// A preset's npm packages are installed from its lock file into the cache, since its own folder may be read-only.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runTool } from './run-tool.js';

/**
 * For a comparator: imports one of the packages that are locked beside it, and fetches them on first use.
 * @param {string} name
 * @param {string} importer The comparator's `import.meta.url`.
 * @returns {Promise<any>}
 */
export async function importLocked(name, importer) {
  const source = fileURLToPath(new URL('.', importer));
  const { TERRACE_CONFORM_CACHE: cache } = process.env;
  if (!cache) throw new Error(`set TERRACE_CONFORM_CACHE to a folder that ${name} may be installed in`);
  const lock = readFileSync(join(source, 'package-lock.json'));
  const folder = join(cache, 'packages', createHash('sha256').update(lock).digest('hex').slice(0, 32));
  if (!existsSync(folder)) installWhole(source, folder);
  const { load } = await import(pathToFileURL(join(folder, 'load.mjs')).href);
  return load(name);
}

/**
 * Does nothing if the folder has these packages already, so it needs the network only once.
 * @type {(source: string, folder: string) => void}
 */
export function installLocked(source, folder) {
  const manifests = ['package.json', 'package-lock.json'];
  const wanted = manifests.map((name) => readFileSync(join(source, name), 'utf8')).join('');
  const record = join(folder, 'node_modules', '.installed');
  if (existsSync(record) && readFileSync(record, 'utf8') === wanted) return;

  rmSync(record, { force: true });
  mkdirSync(folder, { recursive: true });
  for (const name of manifests) writeFileSync(join(folder, name), readFileSync(join(source, name)));
  runTool(['npm', 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'], folder);
  mkdirSync(dirname(record), { recursive: true });
  writeFileSync(record, wanted);
}

/**
 * The folder appears complete or not at all, so an interrupted run or one beside this does no harm.
 * @type {(source: string, folder: string) => void}
 */
function installWhole(source, folder) {
  mkdirSync(dirname(folder), { recursive: true });
  const partial = mkdtempSync(`${folder}-`);
  try {
    installLocked(source, partial);
    // An import is resolved from the file that it stands in.
    writeFileSync(join(partial, 'load.mjs'), 'export const load = (name) => import(name);\n');
    renameSync(partial, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}
