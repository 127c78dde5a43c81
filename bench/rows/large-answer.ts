import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDuration } from '../../harness/support/words.js';
import { type Figure, harness, type Subject, sideBySide } from '../measure.js';

const LINES = 250_000;

/** Every line of the second half is wrong, which is the worst for a diff that aligns whole texts. */
export function largeAnswer(folder: string): Figure[] {
  const text = (word: (line: number) => string): string =>
    Array.from({ length: LINES }, (_, line) => `${`${word(line)} ${line}`.padEnd(39, '.')}\n`).join('');
  writeFileSync(
    join(folder, 'right'),
    text(() => 'right'),
  );
  writeFileSync(
    join(folder, 'wrong'),
    text((line) => (line < LINES / 2 ? 'right' : 'wrong')),
  );
  const answering = (name: string, status: number): Subject => {
    writeFileSync(
      join(folder, `${name}.tce`),
      `describe Large\n it answer\n  input-file ${name}\n  output-file right\n`,
    );
    const reporters = 'terminal,junit,tap,github,markdown,html';
    return { command: harness(`${name}.tce`, '--command', 'cat', '--reporter', reporters), cwd: folder, status };
  };
  const { failing, passing } = sideBySide(7, { failing: answering('wrong', 1), passing: answering('right', 0) });
  return [
    {
      work: 'a failing 10 MB answer, every report',
      ours: formatDuration(failing.ms),
      beside: `a passing one: ${formatDuration(passing.ms)}`,
      result: `adds ${formatDuration(Math.max(0, failing.ms - passing.ms))}`,
      target: 'adds at most 1 s',
      met: failing.ms - passing.ms <= 1000,
    },
  ];
}
