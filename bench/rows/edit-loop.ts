import { formatDuration } from '../../harness/support/words.js';
import { type Figure, harness, type Measurement, runOnce, sideBySide, times } from '../measure.js';
import { RELEASE, releasedCommand } from '../release.js';

const TERRACE_RUN = ['--preset', 'terrace', '--require-all'];

/** The Terrace run, with and without its large cases, beside the release's whole run. */
export function editLoop(cwd: string): Figure[] {
  const subjects = {
    whole: { command: harness(...TERRACE_RUN), cwd },
    quick: { command: harness(...TERRACE_RUN, '--skip-tag', 'large'), cwd },
    released: { command: [...releasedCommand(), ...TERRACE_RUN], cwd },
  };
  // This builds the drivers.
  for (const subject of Object.values(subjects)) runOnce(subject);
  const { whole, quick, released } = sideBySide(9, subjects);
  const figure = (work: string, { ms }: Measurement): Figure => ({
    work,
    ours: formatDuration(ms),
    beside: `${RELEASE}, every case: ${formatDuration(released.ms)}`,
    result: `${times(ms / released.ms)} its time`,
  });
  return [figure('the Terrace suite, five languages', whole), figure('the same, with `--skip-tag large`', quick)];
}
