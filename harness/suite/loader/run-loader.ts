import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { ConformError, errorCode, reasonOf } from '../../support/errors.js';
import { removeFolder } from '../../support/files.js';
import { packagePath } from '../../support/package-path.js';
import type { LoaderResult } from './types.js';

const MAX_SECONDS = 120;

/** The cases come back in a file, so nothing that the loader prints can garble them. */
export function runLoader(
  module: string,
  root: string,
  env: NodeJS.ProcessEnv,
): Extract<LoaderResult, { cases: unknown }> {
  const folder = mkdtempSync(join(tmpdir(), 'terrace-conform-loader-'));
  const resultFile = join(folder, 'cases');
  try {
    const { error, status, signal } = spawnSync(
      process.execPath,
      [packagePath('dist', 'loader.worker.js'), module, root, resultFile],
      // Its prints go to stderr, where they help its author and stay out of a report on stdout.
      {
        cwd: root,
        env,
        stdio: ['ignore', 2, 2],
        timeout: MAX_SECONDS * 1000,
        killSignal: 'SIGKILL',
        windowsHide: true,
      },
    );
    if (signal === 'SIGINT' || signal === 'SIGTERM') {
      throw new ConformError({ file: module, cause: `the loader was interrupted (${signal})`, fix: 'Run it again.' });
    }
    if (error || !existsSync(resultFile)) {
      const ending = `ended before it gave its cases (${signal ?? `exit ${status}`})`;
      const failure = errorCode(error) === 'ETIMEDOUT' ? `took over ${MAX_SECONDS} s` : `failed: ${reasonOf(error)}`;
      const fix = 'Let it return or yield its cases, and await nothing that never ends.';
      throw new ConformError({ file: module, cause: `the loader ${error ? failure : ending}`, fix });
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
