// The wording of a comparison, shared by the terminal and GitHub.

import { type Change, type Comparison, failedAs } from '../../results/compare.js';
import { gradeOf, statusInfo } from '../../results/statuses.js';
import type { Outcome } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { formatCount, plural } from '../../support/words.js';

export interface Section {
  title: string;
  tone: 'bad' | 'doubtful' | 'good';
  count: number;
  /** These are escaped for display already. */
  lines: string[];
}

/** When more cases than this did not run for the same reason, they share a line. */
const MAX_ALIKE = 5;

/** The kinds of change that occurred, the worst first. */
export function sectionsOf(
  { regressions, newlySkipped, changed, fixes, gone, versions }: Comparison,
  verbose = false,
): Section[] {
  const section = (title: string, tone: Section['tone'], changes: Change[]): Section[] =>
    changes.length > 0
      ? [{ title, tone, count: changes.length, lines: verbose ? changes.map(describeChange) : linesOf(changes) }]
      : [];
  const versionLines = versions.map(({ name, before, after }) => printable(`${name}: ${before} -> ${after}`));
  const versionSection: Section = {
    title: 'Changed versions',
    tone: 'doubtful',
    count: versions.length,
    lines: versionLines,
  };
  return [
    ...section('Regressions', 'bad', regressions),
    ...section('Newly skipped', 'doubtful', newlySkipped),
    ...section('Failing differently', 'doubtful', changed),
    ...section('Fixes', 'good', fixes),
    ...section('Gone', 'doubtful', gone),
    ...(versions.length > 0 ? [versionSection] : []),
  ];
}

export function describeCounts({ regressions, newlySkipped, changed, fixes, gone, added }: Comparison): string {
  return [
    plural(regressions.length, 'regression'),
    `${formatCount(newlySkipped.length)} newly skipped`,
    ...(changed.length > 0 ? [`${formatCount(changed.length)} failing differently`] : []),
    plural(fixes.length, 'fix', 'fixes'),
    `${formatCount(gone.length)} gone`,
    `${formatCount(added.length)} added`,
  ].join(', ');
}

export function describeChange({ result, name, before, after }: Change): string {
  const isOtherAnswer = hasWrongAnswer(before) && hasWrongAnswer(after) && before?.answerDigest !== after?.answerDigest;
  const detail = isOtherAnswer ? 'another wrong answer' : (after?.message ?? after?.reason);
  return printable(
    `${name}: ${result.id} (${statusText(before)} -> ${statusText(after)}${detail ? `: ${detail}` : ''})`,
  );
}

export function groupByCase(changes: readonly Change[]): Map<string, [Change, ...Change[]]> {
  return groupBy(changes, ({ result }) => result.id);
}

function linesOf(changes: readonly Change[]): string[] {
  const groups = groupBy(changes, ({ result, name, after }) => {
    const didNotRun = !after || after.unreached || gradeOf(after.status) === 'skipped';
    return JSON.stringify(didNotRun ? [name, after?.message, after?.reason] : [name, result.id]);
  });
  return [...groups.values()].flatMap((alike) =>
    alike.length > MAX_ALIKE
      ? `${describeChange(alike[0])}, and ${formatCount(alike.length - 1)} more like it`
      : alike.map(describeChange),
  );
}

function statusText(outcome: Outcome | undefined): string {
  if (!outcome) return 'absent';
  if (!outcome.failedAs) return outcome.status;
  return `${outcome.status} [${hasWrongAnswer(outcome) ? 'wrong answer' : outcome.failedAs}]`;
}

function hasWrongAnswer(outcome: Outcome | undefined): boolean {
  const status = outcome && failedAs(outcome);
  return status !== undefined && statusInfo(status).answer === 'wrong';
}

function groupBy(changes: readonly Change[], keyOf: (change: Change) => string): Map<string, [Change, ...Change[]]> {
  const groups = new Map<string, [Change, ...Change[]]>();
  for (const change of changes) {
    const key = keyOf(change);
    const group = groups.get(key);
    if (group) group.push(change);
    else groups.set(key, [change]);
  }
  return groups;
}
