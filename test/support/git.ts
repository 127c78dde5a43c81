import { execFileSync } from 'node:child_process';

const SETTINGS = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];

/** Commits all that a folder holds, in a new repository if it has none, and returns the commit's id. */
export function commitAll(cwd) {
  const git = (...args) => execFileSync('git', [...SETTINGS, ...args], { cwd, encoding: 'utf8' });
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--message', 'Add the suite');
  return git('rev-parse', 'HEAD').trim();
}
