import { type CaseResult, type Outcome, type Results, STATUSES, type Status } from './types.js';

export type Tally = Record<Status, number>;

export const ID_SEPARATOR = ' > ';

/** Whether a status turns the run red. */
export function isFailure(status: Status): boolean {
  return status !== 'passed' && status !== 'skipped' && status !== 'known-failure';
}

/** Counts statuses for one implementation, or for all of them. */
export function tally(cases: readonly CaseResult[], implementation?: string): Tally {
  const counts = Object.fromEntries(STATUSES.map((status) => [status, 0])) as Tally;
  // Neighbouring cases often share their record, which is then read once.
  for (let start = 0, end = 0; start < cases.length; start = end) {
    const { results } = cases[start] as CaseResult;
    while (end < cases.length && cases[end]?.results === results) end++;
    if (implementation === undefined) {
      for (const { status } of Object.values(results)) counts[status] += end - start;
    } else if (Object.hasOwn(results, implementation)) {
      counts[(results[implementation] as Outcome).status] += end - start;
    }
  }
  return counts;
}

export function countFailures(counts: Tally): number {
  return STATUSES.reduce((sum, status) => sum + (isFailure(status) ? counts[status] : 0), 0);
}

export function countAll(counts: Tally): number {
  return STATUSES.reduce((sum, status) => sum + counts[status], 0);
}

/** The suite file or corpus that a case belongs to. */
export function suiteOf({ id, corpus }: CaseResult): string {
  const end = id.indexOf(ID_SEPARATOR);
  return corpus ?? (end < 0 ? id : id.slice(0, end));
}

export function groupBySuite({ cases }: Results): Map<string, CaseResult[]> {
  const suites = new Map<string, CaseResult[]>();
  for (const result of cases) {
    const suite = suiteOf(result);
    const members = suites.get(suite);
    if (members) members.push(result);
    else suites.set(suite, [result]);
  }
  return suites;
}
