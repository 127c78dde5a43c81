import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { digest } from '../harness/support/digest.js';

const LIBRARY = new URL('../adapters/editorconfig/js/', import.meta.url);
const LOCK_FILE = new URL('package-lock.json', LIBRARY);
const INSTALL = fileURLToPath(new URL('../adapters/common/js/install.js', import.meta.url));
const CACHE = fileURLToPath(new URL('../node_modules/.cache', import.meta.url));

/**
 * The commands of three cores' own programs: Debian's `editorconfig` and `python3-editorconfig`, which must be
 * installed, and npm's, which is fetched on first use. The paths are whole because npm and pyenv shadow both names.
 */
export function corePrograms(): Record<'c' | 'python' | 'js', string[]> {
  return {
    c: ['/usr/bin/editorconfig'],
    python: ['/usr/bin/python3', '-m', 'editorconfig'],
    js: [process.execPath, join(installedLibrary(), 'node_modules/editorconfig/bin/editorconfig')],
  };
}

function installedLibrary(): string {
  const folder = join(CACHE, `editorconfig-${digest([readFileSync(LOCK_FILE)])}`);
  if (existsSync(folder)) return folder;
  // Test files run side by side, so the folder appears whole or not at all.
  const draft = `${folder}-${process.pid}`;
  try {
    execFileSync(process.execPath, [INSTALL, draft], { cwd: LIBRARY });
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
