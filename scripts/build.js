// Bundles the package into dist/. With --types it also writes the declarations.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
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
  // Node scans the whole file at every start. Under DEBUG=1, the source map gives a stack trace its names back.
  minify: true,
  sourcemap: true,
  sourcesContent: false,
  lineLimit: 200,
  define: { 'import.meta.dirname': '__dirname' },
  alias: {
    // Its ES build loads a second picomatch from disk at every start.
    fdir: './node_modules/fdir/dist/index.cjs',
    // Its UMD build requires its parts in a way that cannot be bundled.
    'jsonc-parser': './node_modules/jsonc-parser/lib/esm/main.js',
    // Its Node build reads the environment for every token, and keeps what we do not use.
    yaml: './node_modules/yaml/browser/index.js',
  },
};
const libraries = ['terrace', 'idv'].map((name) => ({ in: `reference/${name}/index.ts`, out: name }));
const generators = readdirSync('adapters')
  .map((preset) => ({ in: `adapters/${preset}/generator.ts`, out: `generators/${preset}` }))
  .filter((entry) => existsSync(entry.in));
// Code that runs in a thread or a process of its own.
const workers = readdirSync('harness', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.worker.ts'))
  .map((path) => ({ in: join('harness', path), out: basename(path, '.ts') }));

try {
  await bundle({
    ...node,
    entryPoints: ['harness/index.ts', 'harness/vitest.ts'],
    splitting: true,
    chunkNames: 'engine',
  });
  await bundle({ ...node, entryPoints: [...libraries, ...generators] });
  await bundle({ format: 'esm', entryPoints: { 'terrace-browser': 'reference/terrace/browser.ts' } });
  for (const source of ['main.ts', 'style.css']) {
    await bundle({ minify: true, entryPoints: { 'report-page': `harness/report/html/client/${source}` } });
  }
  await bundle({ ...node, entryPoints: workers });
  // For the presets' build scripts, which run outside the harness.
  await bundle({ ...node, entryPoints: ['harness/support/subprocess.ts'] });
  // harness/support/subprocess.ts requires this when it first runs a tool.
  const execaInputs = await bundle({ ...commonJs, entryPoints: { execa: 'node_modules/execa/index.js' } });
  // One CommonJS file starts soonest. What few runs need stays outside it, and is imported on demand.
  const external = ['fast-check'];
  // Last, because scripts/ready.js takes this file's time for the time of the whole build.
  const inputs = await bundle({ ...commonJs, entryPoints: { cli: 'harness/cli/main.ts' }, external });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licensesOf([...inputs, ...execaInputs]));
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
 * @returns {Promise<string[]>} the files that went in
 */
async function bundle(options) {
  const result = await build({ ...options, bundle: true, outdir: 'dist', write: false, metafile: true });
  for (const { path, text } of result.outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
    renameSync(`${path}.${process.pid}`, path);
  }
  return Object.keys(result.metafile.inputs);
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
