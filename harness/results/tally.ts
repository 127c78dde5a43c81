import { type Grade, gradeOf, STATUSES, type Status } from './statuses.js';
import type { CaseResult, Outcome } from './types.js';

export type Tally = Record<Status, number>;

export const ID_SEPARATOR = ' > ';

/** Counts statuses for one implementation, or for all of them. */
export function tally(cases: readonly CaseResult[], implementation?: string): Tally {
  const counts = Object.fromEntries(STATUSES.map((status) => [status, 0])) as Tally;
  for (const result of cases) {
    const outcomes = implementation === undefined ? Object.values(result.results) : [outcomeIn(result, implementation)];
    for (const outcome of outcomes) if (outcome) counts[outcome.status]++;
  }
  return counts;
}

export function countGrade(counts: Tally, grade: Grade): number {
  return STATUSES.reduce((sum, status) => sum + (gradeOf(status) === grade ? counts[status] : 0), 0);
}

export function countAll(counts: Tally): number {
  return STATUSES.reduce((sum, status) => sum + counts[status], 0);
}

/** The results that were not skipped. */
export function countChecked(counts: Tally): number {
  return countAll(counts) - countGrade(counts, 'skipped');
}

/** The file or folder that reports group a case under. Results of the first release name only a corpus's glob. */
export function suiteOf({ id, suite, corpus }: CaseResult): string {
  const end = id.indexOf(ID_SEPARATOR);
  return suite ?? corpus ?? (end < 0 ? id : id.slice(0, end));
}

/** An implementation may be called `constructor`, so only the record's own entries count. */
export function outcomeIn({ results }: CaseResult, implementation: string): Outcome | undefined {
  return Object.hasOwn(results, implementation) ? results[implementation] : undefined;
}

/** Whether a run's command names a program or function to test in place of the config's implementations. */
export function hasOwnProgram(command: readonly string[]): boolean {
  return ['--command', '--python', '--js'].some((flag) => command.includes(flag));
}
