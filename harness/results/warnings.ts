// Warnings about what a run lacks. Another part of the same run may make up for it, so a merge must recognise them.
import { plural } from '../support/words.js';
import { outcomeIn } from './tally.js';
import type { Results } from './types.js';

const ONLY_THE_REFERENCE = 'Only the reference, ';

export function absenceWarning(name: string): string {
  return `${name} is in the config, but in none of the merged parts`;
}

export function uncomparedWarning(reference: string, cases: number): string {
  const cause = `${ONLY_THE_REFERENCE}${reference}, ran ${plural(cases, 'case')} with no expectation, so no answer was checked there.`;
  return `${cause} Run another implementation too, or add "output" or "reject" (--update writes outputs).`;
}

export function refusalsOnlyWarning(name: string, refusals: number): string {
  const doubt = 'A program that cannot start may do the same: check it with a case that it must accept.';
  return `${acceptedNothing(name)}, and refused ${plural(refusals, 'input')}. ${doubt}`;
}

/** The parts' warnings that still hold for the whole. `isEveryoneRun`: every configured implementation was run. */
export function mergeWarnings(parts: readonly Results[], isEveryoneRun: boolean): string[] {
  const names = [...new Set(parts.flatMap(({ implementations }) => implementations.map(({ name }) => name)))];
  const outdatedStarts = [
    ...names.map(absenceWarning),
    ...names.filter((name) => parts.some((part) => hasAccepted(name, part))).map(acceptedNothing),
    ...(isEveryoneRun ? [ONLY_THE_REFERENCE] : []),
  ];
  const warnings = parts.flatMap(({ run }) => run?.warnings ?? []);
  return warnings.filter((warning) => !outdatedStarts.some((start) => warning.startsWith(start)));
}

function acceptedNothing(name: string): string {
  return `${name} accepted nothing in this run`;
}

/** To pass a case it must have replied, and had all its replies been refusals, the part would warn. */
function hasAccepted(name: string, { run, cases }: Results): boolean {
  const isWarned = run?.warnings?.some((warning) => warning.startsWith(acceptedNothing(name)));
  return !isWarned && cases.some((result) => outcomeIn(result, name)?.status === 'passed');
}
