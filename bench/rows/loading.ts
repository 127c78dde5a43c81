import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../../harness/support/words.js';
import { type Figure, harness, runOnce, times } from '../measure.js';
import { RELEASE, releasedCommand } from '../release.js';

const FILE_CALLS = 'trace=%file,%fstat,getdents64,read,close';

/** The file-system calls of a whole process that lists toml-test, Node's own start included. */
export function loading(folder: string): Figure[] {
  const { PUBLIC_SUITES } = process.env;
  const list = ['list', '--preset', 'toml', ...(PUBLIC_SUITES ? ['--from', join(PUBLIC_SUITES, 'toml-test')] : [])];
  const log = join(folder, 'calls.txt');
  const countCalls = (start: string[]): number => {
    // This fetches the cases, if need be.
    runOnce({ command: [...start, ...list], cwd: folder });
    const strace = ['strace', '--follow-forks', '--summary-only', '--summary-columns=calls', '-e', FILE_CALLS];
    runOnce({ command: [...strace, '--output', log, ...start, ...list], cwd: folder });
    const [, total] = readFileSync(log, 'utf8').match(/^\s*(\d+) total$/m) ?? [];
    if (!total) throw new Error(`strace wrote no total to ${log}.`);
    return Number(total);
  };
  const ours = countCalls(harness());
  const released = countCalls(releasedCommand());
  return [
    {
      work: 'loading toml-test',
      ours: `${formatCount(ours)} file-system calls`,
      beside: `${RELEASE}: ${formatCount(released)}`,
      result: `${times(ours / released)} its calls`,
    },
  ];
}
