import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const root = join(import.meta.dirname, '../../..');

/** Bundles a script whose imports are relative to the repository, and in which the libraries have their public names. */
export function bundleScript(contents, options = {}) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: root },
    alias: {
      'terrace-conform/terrace': join(root, 'reference/terrace/index.ts'),
      'terrace-conform/idv': join(root, 'reference/idv/index.ts'),
    },
    bundle: true,
    write: false,
    logLevel: 'silent',
    platform: 'node',
    format: 'esm',
    ...options,
  });
  return outputFiles[0].text;
}

/** Runs such a script in a Node process of its own. */
export function runScript(contents, { input = '', nodeFlags = [] } = {}) {
  const args = [...nodeFlags, '--input-type=module', '--eval', bundleScript(contents, { minify: true })];
  return spawnSync(process.execPath, args, { input, encoding: 'utf8' });
}
