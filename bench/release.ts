// The last release, built from this repository's history, so that a row can measure it in the same run.
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../harness/support/package-path.js';
import { runOnce } from './measure.js';

export const RELEASE = 'e707c35';

/** The words that start the release. It is built once, and kept in a folder that git ignores. */
export function releasedCommand(): string[] {
  const folder = packagePath('.ci/tools/releases', RELEASE);
  if (!existsSync(folder)) buildRelease(folder);
  return [process.execPath, join(folder, 'dist/cli.cjs')];
}

function buildRelease(folder: string): void {
  const unfinished = `${folder}.tmp`;
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(unfinished, { recursive: true });
  runOnce({ command: ['git', 'archive', '--output', join(unfinished, 'release.tar'), RELEASE], cwd: packagePath() });
  runOnce({ command: ['tar', '-xf', 'release.tar'], cwd: unfinished });
  runOnce({ command: [process.execPath, 'scripts/ready.js'], cwd: unfinished });
  renameSync(unfinished, folder);
}
