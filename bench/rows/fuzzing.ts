import { formatCount, formatDuration } from '../../harness/support/words.js';
import { type Figure, harness, runOnce, sideBySide } from '../measure.js';

const INPUTS = 200_000;

export function fuzzing(folder: string): Figure[] {
  const fuzz = (runs: number) => ({
    command: harness('fuzz', '--lang', 'c', '--seed', '1', '--runs', String(runs)),
    cwd: folder,
  });
  runOnce(fuzz(1));
  const { ours } = sideBySide(3, { ours: fuzz(INPUTS) });
  const rate = Math.round((INPUTS / ours.ms) * 1000);
  return [
    {
      work: `fuzzing C against the JS reference, ${formatCount(INPUTS)} inputs`,
      ours: formatDuration(ours.ms),
      beside: '',
      result: `${formatCount(rate)} a second`,
    },
  ];
}
