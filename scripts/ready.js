// Installs and bundles whatever is missing or out of date, so that no npm script needs an earlier step.
// It runs before anything is installed, so it imports only from Node.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const withTypes = process.argv.includes('--types');

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  console.error('Installing dependencies...');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
}

const sources = [
  'package-lock.json',
  // The Terrace library loads the suites, and is also under test. A run keeps the loader that it has, so that an edit
  // to the library shows in the JS column alone; that build is made from the source.
  ...['harness', 'scripts', 'adapters/common/js', ...(withTypes ? ['reference'] : [])].flatMap(filesUnder),
  ...readdirSync(join(root, 'adapters'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((preset) => `adapters/${preset.name}/generator.ts`),
];
const built = Math.min(modified('dist/cli.cjs'), withTypes ? modified('dist/types/harness/index.d.ts') : Infinity);
if (sources.some((source) => modified(source) > built)) {
  run(process.execPath, ['scripts/build.js', ...(withTypes ? ['--types'] : [])]);
}

/** @param {string} path */
function modified(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** @param {string} folder */
function filesUnder(folder) {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
}

/**
 * @param {string} program
 * @param {string[]} args
 */
function run(program, args) {
  // On Windows npm is a batch file. Its output goes to stderr, to keep stdout for the command that follows.
  const shell = program === 'npm' && process.platform === 'win32';
  if (spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], shell }).status !== 0) process.exit(2);
}
