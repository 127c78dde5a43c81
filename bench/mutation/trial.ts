import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { execa } from 'execa';
import type { Status } from '../../harness/results/statuses.js';
import type { Results } from '../../harness/results/types.js';
import { packagePath } from '../../harness/support/package-path.js';
import type { Mutant } from './mutants.js';

/** The status of the first case that did not pass, or `passed`. */
export type Verdict = Status;

/** Builds the JS driver into a folder, with one file swapped for a mutant in memory, and lists what it is made of. */
export async function bundleDriver(folder: string, mutant?: Mutant): Promise<{ driver: string; sources: string[] }> {
  const driver = join(folder, 'driver.cjs');
  const swap: Plugin = {
    name: 'mutant',
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) =>
        path === mutant?.file ? { contents: mutant.source, loader: 'ts' } : undefined,
      ),
  };
  const { metafile } = await build({
    entryPoints: [packagePath('adapters', 'terrace', 'js', 'driver.ts')],
    outfile: driver,
    bundle: true,
    platform: 'node',
    target: 'node20',
    plugins: [swap],
    metafile: true,
    logLevel: 'silent',
  });
  return { driver, sources: Object.keys(metafile.inputs).map((file) => resolve(file)) };
}

/** Runs the bundled suite on a driver, through the unchanged harness. */
export async function runSuite(driver: string): Promise<Verdict> {
  // Most mutants fail in the smallest file, where a short timeout finds endless loops without blaming a slow machine.
  const first = await runHarness(driver, [packagePath('suites', 'terrace', 'keys.test.tce'), '--timeout', '2000']);
  return first === 'passed' ? runHarness(driver, []) : first;
}

async function runHarness(driver: string, selection: string[]): Promise<Verdict> {
  const out = dirname(driver);
  // A mutant may allocate in an endless loop.
  const command = `"${process.execPath}" --max-old-space-size=256 "${driver}"`;
  const args = ['--preset', 'terrace', '--command', command, '--protocol', 'persistent', '--out', out];
  const cli = [packagePath('dist', 'cli.cjs'), ...args, ...selection, '--bail', '--jobs', '1'];
  const { exitCode, stderr } = await execa(process.execPath, cli, { reject: false });
  if (exitCode === 0) return 'passed';
  if (exitCode !== 1) throw new Error(`The harness could not judge a driver:\n${stderr}`);

  const { cases }: Results = JSON.parse(await readFile(join(out, 'results.json'), 'utf8'));
  const outcomes = cases.flatMap(({ results }) => Object.values(results));
  return outcomes.find(({ status, unreached }) => status !== 'passed' && !unreached)?.status ?? 'error';
}
