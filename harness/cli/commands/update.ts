import { type PlanOptions, planRun } from '../../plan/plan.js';
import { joinBlocks } from '../../report/terminal/paint.js';
import { renderProblems } from '../../report/terminal/summary.js';
import { displayPath } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';
import { updateExpectations } from '../../update/update-expectations.js';
import type { CliContext } from '../context.js';
import { withProgress } from '../progress.js';

/** Returns whether every selected case now expects what its source answers. */
export async function update(options: PlanOptions, cli: CliContext): Promise<boolean> {
  const { colors } = cli;
  const plan = planRun({ ...options, updating: 'expectations' }, cli.host);
  const { source, written, left } = await withProgress(
    cli,
    (spinner) => [`${spinner} asking`],
    () => updateExpectations(plan),
  );
  const files = [...new Set(written.map(({ file, corpus }) => corpus ?? displayPath(file)))];
  cli.print(
    joinBlocks([
      renderProblems(source, colors),
      left.map(({ testCase: { file, line, name }, why }) =>
        colors.red(printable(`✗ ${displayPath(file)}:${line}: left "${name}" as it was: ${why}`)),
      ),
      [
        printable(
          `Updated ${plural(written.length, 'case')} from ${source.name}${files.length > 0 ? `, in ${files.join(', ')}` : ''}.`,
        ),
        '',
      ],
    ]),
  );
  return !source.problem && left.length === 0;
}
