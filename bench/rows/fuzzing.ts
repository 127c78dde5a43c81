import { formatCount, formatDuration } from '../../harness/support/words.js';
import { type Figure, harness, runOnce, type Subject, sideBySide, times } from '../measure.js';
import { RELEASE, releasedCommand } from '../release.js';

const INPUTS = 200_000;

export function fuzzing(folder: string): Figure[] {
  const fuzz = (start: string[], runs: number): Subject => ({
    command: [...start, 'fuzz', '--lang', 'c', '--seed', '1', '--runs', String(runs)],
    cwd: folder,
  });
  // This builds the drivers.
  for (const start of [harness(), releasedCommand()]) runOnce(fuzz(start, 1));
  const { ours, released } = sideBySide(3, {
    ours: fuzz(harness(), INPUTS),
    released: fuzz(releasedCommand(), INPUTS),
  });
  const describe = (ms: number): string =>
    `${formatDuration(ms)}, ${formatCount(Math.round((INPUTS / ms) * 1000))} a second`;
  return [
    {
      work: `fuzzing C against the JS reference, ${formatCount(INPUTS)} inputs`,
      ours: describe(ours.ms),
      beside: `${RELEASE}: ${describe(released.ms)}`,
      result: `${times(released.ms / ours.ms)} as fast`,
    },
  ];
}
