import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { ConformError, reasonOf } from '../../support/errors.js';
import { removeFolder } from '../../support/files.js';
import { packagePath } from '../../support/package-path.js';
import { runSync, type SubprocessResult } from '../../support/subprocess.js';
import type { LoaderResult } from './types.js';

const MAX_SECONDS = 120;
const STDERR = 2;

/** The cases come back in a file, so nothing that the loader prints can garble them. */
export function runLoader(
  module: string,
  root: string,
  env: NodeJS.ProcessEnv,
): Extract<LoaderResult, { cases: unknown }> {
  const folder = mkdtempSync(join(tmpdir(), 'terrace-conform-loader-'));
  const resultFile = join(folder, 'cases');
  try {
    const command = [process.execPath, packagePath('dist', 'loader.worker.js'), module, root, resultFile];
    const run = runSync(command, {
      cwd: root,
      env,
      // Its prints go to stderr, where they help its author and stay out of a report on stdout.
      outputs: [STDERR, STDERR],
      timeoutMs: MAX_SECONDS * 1000,
      killSignal: 'SIGKILL',
    });
    const { error, signal } = run;
    if (signal === 'SIGINT' || signal === 'SIGTERM') {
      throw new ConformError({ file: module, cause: `the loader was interrupted (${signal})`, fix: 'Run it again.' });
    }
    if (error || !existsSync(resultFile)) {
      const fix = 'Let it return or yield its cases, and await nothing that never ends.';
      throw new ConformError({ file: module, cause: `the loader ${describeFailure(run)}`, fix });
    }
    const result: LoaderResult = deserialize(readFileSync(resultFile));
    if ('cases' in result) return result;
    const [reason, ...details] = result.error.split('\n');
    const fix = details.join(' ').replace(/\s+/g, ' ').trim() || 'Correct the loader, or what it reads.';
    throw new ConformError({ file: module, line: result.line ?? 1, cause: `the loader failed: ${reason}`, fix });
  } finally {
    removeFolder(folder);
  }
}

function describeFailure({ timedOut, error, signal, exitCode }: SubprocessResult): string {
  if (timedOut) return `took over ${MAX_SECONDS} s`;
  if (error) return `failed: ${reasonOf(error)}`;
  return `ended before it gave its cases (${signal ?? `exit ${exitCode}`})`;
}
