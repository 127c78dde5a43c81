import { type CaseResult, type Outcome, STATUSES, type Status } from './types.js';

export type Tally = Record<Status, number>;

export const ID_SEPARATOR = ' > ';

/** Whether a status turns the run red. */
export function isFailure(status: Status): boolean {
  return status !== 'passed' && status !== 'skipped' && status !== 'known-failure';
}

/** Counts statuses for one implementation, or for all of them. */
export function tally(cases: readonly CaseResult[], implementation?: string): Tally {
  const counts = Object.fromEntries(STATUSES.map((status) => [status, 0])) as Tally;
  for (const result of cases) {
    const outcomes = implementation === undefined ? Object.values(result.results) : [outcomeIn(result, implementation)];
    for (const outcome of outcomes) if (outcome) counts[outcome.status]++;
  }
  return counts;
}

export function countFailures(counts: Tally): number {
  return STATUSES.reduce((sum, status) => sum + (isFailure(status) ? counts[status] : 0), 0);
}

export function countAll(counts: Tally): number {
  return STATUSES.reduce((sum, status) => sum + counts[status], 0);
}

/** The file or folder that reports sum a case up under. Results of the first release name only a corpus's glob. */
export function suiteOf({ id, suite, corpus }: CaseResult): string {
  const end = id.indexOf(ID_SEPARATOR);
  return suite ?? corpus ?? (end < 0 ? id : id.slice(0, end));
}

/** An implementation may be called `constructor`, so only the record's own entries count. */
export function outcomeIn({ results }: CaseResult, implementation: string): Outcome | undefined {
  return Object.hasOwn(results, implementation) ? results[implementation] : undefined;
}
