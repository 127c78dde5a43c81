import { execFile } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cleanEnv, ROOT } from '../support/cli.js';

const run = promisify(execFile);

/** The released commits, oldest first. */
export const RELEASES = ['9ac69ea', 'e707c35'];

/** A shallow clone, or a copy of the files alone, lacks them. */
export async function hasReleases() {
  const found = RELEASES.map((commit) => run('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: ROOT }));
  return (await Promise.allSettled(found)).every(({ status }) => status === 'fulfilled');
}

/** Builds a release from this repository's history, with its own locked dependencies. Returns its folder. */
export async function buildRelease(commit, parent) {
  const folder = join(parent, commit);
  mkdirSync(folder);
  await run('git', ['archive', '--output', `${folder}.tar`, commit], { cwd: ROOT });
  await run('tar', ['-xf', `${folder}.tar`], { cwd: folder });
  await run(process.execPath, ['scripts/ready.js'], {
    cwd: folder,
    env: cleanEnv({ npm_config_prefer_offline: 'true' }),
  });
  return folder;
}
