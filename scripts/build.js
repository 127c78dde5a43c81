// Bundles the package into dist/. With --types it also writes the declarations.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

process.chdir(join(import.meta.dirname, '..'));

/** @type {import('esbuild').BuildOptions} */
const node = { platform: 'node', target: 'node20', format: 'esm', packages: 'external' };
/** @type {import('esbuild').BuildOptions} */
const commonJs = {
  ...node,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  packages: 'bundle',
  define: { 'import.meta.dirname': '__dirname' },
  alias: {
    // Its ES build loads a second picomatch from disk at every start.
    fdir: './node_modules/fdir/dist/index.cjs',
    // Its Node build reads the environment for every token, and keeps what we do not use.
    yaml: './node_modules/yaml/browser/index.js',
  },
};
const generators = readdirSync('adapters')
  .map((preset) => ({ in: `adapters/${preset}/generator.ts`, out: `generators/${preset}` }))
  .filter((entry) => existsSync(entry.in));

try {
  await bundle({
    ...node,
    entryPoints: ['harness/index.ts', 'harness/vitest.ts'],
    splitting: true,
    chunkNames: 'engine',
  });
  await bundle({ ...node, entryPoints: [{ in: 'reference/terrace/index.ts', out: 'terrace' }, ...generators] });
  await bundle({ format: 'esm', entryPoints: { 'terrace-browser': 'reference/terrace/browser.ts' } });
  for (const source of ['main.ts', 'style.css']) {
    await bundle({ minify: true, entryPoints: { 'report-page': `harness/report/html/client/${source}` } });
  }
  // One CommonJS file starts soonest. What few runs need stays outside it, and is imported on demand.
  const external = ['chokidar', 'execa', 'fast-check'];
  const inputs = await bundle({ ...commonJs, entryPoints: { command: 'harness/cli/main.ts' }, external }, forLauncher);
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licensesOf(inputs));
  // Last, because scripts/ready.js takes this file's time for the time of the whole build.
  await bundle({ ...commonJs, entryPoints: { cli: 'harness/cli/launcher.ts' } });
} catch (error) {
  // esbuild has already printed its own diagnostics.
  if (!(error instanceof Error && 'errors' in error)) throw error;
  process.exit(1);
}

if (process.argv.includes('--types')) {
  const tsc = ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json'];
  process.exitCode = spawnSync(process.execPath, tsc, { stdio: 'inherit' }).status ?? 1;
}

/**
 * Renames each file into place, since a run in another terminal may be reading it.
 * @param {import('esbuild').BuildOptions} options
 * @param {(text: string) => string} finish
 * @returns {Promise<string[]>} the files that went in
 */
async function bundle(options, finish = (text) => text) {
  const result = await build({ ...options, bundle: true, outdir: 'dist', write: false, metafile: true });
  for (const { path, text } of result.outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, finish(text), { mode: text.startsWith('#!') ? 0o755 : 0o644 });
    renameSync(`${path}.${process.pid}`, path);
  }
  return Object.keys(result.metafile.inputs);
}

/**
 * Makes the bundle the function that harness/cli/launcher.ts calls.
 * @param {string} code
 */
function forLauncher(code) {
  const body = code.replaceAll(/\bawait import\(|\bimport\((?=["'`])/g, (call) =>
    call.replace('import', 'importModule'),
  );
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 20);
  return `// ${hash}\n(function (require, __filename, __dirname, importModule) {\n${body}})\n`;
}

/** @param {string[]} inputs */
function licensesOf(inputs) {
  const packages = new Set(inputs.flatMap((input) => input.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  return [...packages]
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^licen[cs]e/i.test(name))
        .map((name) => `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(folder, name), 'utf8')}`),
    )
    .join('\n\n');
}
