import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shellQuote } from '../../harness/support/shell-quote.js';
import { formatCount, formatDuration } from '../../harness/support/words.js';
import { bareDrivers, terracePlan } from '../drivers.js';
import { type Figure, harness, runOnce, sideBySide, times } from '../measure.js';

/** The baseline is a shell script that only starts the drivers: it neither loads a suite nor compares an answer. */
export async function suite(folder: string): Promise<Figure[]> {
  const plan = terracePlan();
  for (const [index, { input }] of plan.cases.entries()) writeFileSync(join(folder, `${index}.in`), input);
  const script = (await bareDrivers(plan)).flatMap(({ setUp, command }) => [
    setUp,
    ...plan.cases.map(
      ({ key = '' }, index) => `${shellQuote([...command, key])} < ${shellQuote([join(folder, `${index}.in`)])}`,
    ),
  ]);
  writeFileSync(join(folder, 'each.sh'), `set -e\nexec > /dev/null\n${script.join('\n')}\n`);
  const { ours } = sideBySide(7, { ours: { command: harness('--preset', 'terrace', '--require-all'), cwd: folder } });
  // Once, as it takes minutes and is itself a sum of thousands of runs.
  const each = runOnce({ command: ['sh', join(folder, 'each.sh')] });
  return [
    {
      work: `the Terrace suite (${formatCount(plan.cases.length)} cases), five languages`,
      ours: formatDuration(ours.ms),
      beside: `a process per case: ${formatDuration(each.ms)}`,
      result: `${times(each.ms / ours.ms)} faster`,
    },
  ];
}
