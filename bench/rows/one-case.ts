import { formatDuration } from '../../harness/support/words.js';
import { terracePlan } from '../drivers.js';
import { type Figure, harness, runOnce, sideBySide, times } from '../measure.js';

export function oneCase(folder: string): Figure[] {
  const id = terracePlan().cases[0]?.id ?? '';
  const subject = { command: harness('--preset', 'terrace', '--lang', 'c', '--case', id), cwd: folder };
  runOnce(subject);
  const { ours, node } = sideBySide(41, { ours: subject, node: { command: [process.execPath, '-e', '0'] } });
  return [
    {
      work: 'one case of that suite, in C',
      ours: formatDuration(ours.ms),
      beside: `\`node -e 0\`: ${formatDuration(node.ms)}`,
      result: `${times(ours.ms / node.ms)} its time`,
      target: 'at most 3×',
      met: ours.ms / node.ms <= 3,
    },
  ];
}
