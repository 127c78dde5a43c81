import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';

/**
 * Installs the locked library under a folder, since this one may be read-only.
 * @param {string} folder
 */
export function installLibrary(folder) {
  mkdirSync(folder, { recursive: true });
  for (const name of ['package.json', 'package-lock.json']) {
    writeFileSync(join(folder, name), readFileSync(new URL(name, import.meta.url)));
  }
  execaSync('npm', ['ci', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'], { cwd: folder });
}
