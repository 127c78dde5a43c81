// Fetches the library and bundles it with the driver, which then starts sooner: node build.js FOLDER [CACHE]
import { copyFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from '../../common/js/esbuild.js';
import { installLocked } from '../../common/js/locked-packages.js';

const folder = resolve(process.argv[2] ?? '');
const cache = resolve(process.argv[3] ?? folder);
const modules = join(cache, 'node_modules');
try {
  installLocked(process.cwd(), cache);
  buildSync({
    entryPoints: ['driver.ts'],
    outfile: join(folder, 'driver.cjs'),
    // A project that has installed this package may hold another version of the library.
    alias: { editorconfig: join(modules, 'editorconfig') },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    logLevel: 'silent',
  });
  // The library's parser loads this from beside its own code.
  copyFileSync(join(modules, '@one-ini/wasm/one_ini_bg.wasm'), join(folder, 'one_ini_bg.wasm'));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
