import { hasCustomImplementation } from '../../plan/custom-implementation.js';
import type { PlanOptions } from '../../plan/options.js';
import { planRun } from '../../plan/plan.js';
import { joinBlocks } from '../../report/terminal/paint.js';
import { renderProblems } from '../../report/terminal/summary.js';
import type { RunInfo } from '../../results/types.js';
import { displayPath } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';
import { chooseSource, type UpdateSource } from '../../update/choose-source.js';
import { type Update, updateExpectations } from '../../update/update-expectations.js';
import type { CliContext } from '../context.js';
import type { Flags } from '../flags.js';
import { withProgress } from '../progress.js';

export interface UpdateSummary {
  /** Every selected case now expects what its source answers. */
  isComplete: boolean;
  updated: RunInfo['updated'];
}

const MAX_LEFT_SHOWN = 30;

/** Writes the expectations that --update asks for, and says what was written and what was left. */
export async function updateFirst(options: PlanOptions, flags: Flags, cli: CliContext): Promise<UpdateSummary> {
  const plan = planRun({ ...options, updating: 'expectations' }, cli.host);
  const isNamedByFlag = Boolean(flags.lang?.length || flags.langs?.length) || hasCustomImplementation(options);
  const updateSource = chooseSource(plan, isNamedByFlag);
  const { source, written, left } = await withProgress(
    cli,
    (spinner) => [`${spinner} asking`],
    () => updateExpectations(plan, updateSource),
  );
  const files = [...new Set(written.map(({ file, corpus }) => corpus ?? displayPath(file)))];
  const places = files.length > 0 ? `, in ${files.join(', ')}` : '';
  cli.print(
    joinBlocks([
      renderProblems(source, cli.colors),
      describeLeft(left, flags.verbose ? left.length : MAX_LEFT_SHOWN).map((line) => cli.colors.red(printable(line))),
      [
        printable(`Updated ${plural(written.length, 'case')} from ${source.name}${places}.`),
        ...describeKept(updateSource),
        '',
      ],
    ]),
  );
  return {
    isComplete: !source.problem && left.length === 0,
    updated: written.length > 0 ? { from: source.name, cases: written.map(({ id }) => id) } : undefined,
  };
}

function describeKept({ source, secondOpinion }: UpdateSource): string[] {
  if (!secondOpinion) return [];
  return [
    printable(`Any output that ${secondOpinion.name} passes was kept. With --lang ${source.name} it is replaced too.`),
  ];
}

function describeLeft(left: Update['left'], max: number): string[] {
  const lines = left
    .slice(0, max)
    .map(
      ({ testCase: { file, line, name }, why }) => `✗ ${displayPath(file)}:${line}: left "${name}" as it was: ${why}`,
    );
  const more = left.length - lines.length;
  return more > 0 ? [...lines, `... and ${plural(more, 'more case')}, which --verbose lists`] : lines;
}
