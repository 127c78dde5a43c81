import { isFailure } from './tally.js';
import type { ImplementationResult, Outcome, Results } from './types.js';
import { failsRun } from './verdict.js';

export interface Change {
  id: string;
  name: string;
  before: Outcome | undefined;
  after: Outcome | undefined;
}

export interface Comparison {
  /** Passed and no longer does, or turns the run red and did not before. Listing it as known excuses nothing. */
  regressions: Change[];
  newlySkipped: Change[];
  fixes: Change[];
  gone: Change[];
  added: Change[];
  /** Faults that belong to no case: a failed build, a stale known failure. */
  newProblems: ImplementationResult[];
}

/** What changed for each case and implementation between two runs. */
export function compareResults(base: Results, head: Results): Comparison {
  const newProblems = head.implementations.filter((now) => {
    const before = base.implementations.find(({ name }) => name === now.name);
    const isNewlyBroken = failsRun(now.problem) && now.problem?.kind !== before?.problem?.kind;
    return isNewlyBroken || now.stale?.some((entry) => !before?.stale?.some((old) => old.case === entry.case));
  });
  const comparison: Comparison = { regressions: [], newlySkipped: [], fixes: [], gone: [], added: [], newProblems };
  const headNames = new Set(head.implementations.map(({ name }) => name));
  const outcomesById = ({ cases }: Results) =>
    new Map(cases.map(({ id, results }) => [id, new Map(Object.entries(results))]));
  const [baseCases, headCases] = [outcomesById(base), outcomesById(head)];
  for (const id of new Set([...headCases.keys(), ...baseCases.keys()])) {
    const [was, is] = [baseCases.get(id), headCases.get(id)];
    for (const name of new Set([...(is?.keys() ?? []), ...(was?.keys() ?? [])])) {
      const change = { id, name, before: was?.get(name), after: is?.get(name) };
      const kind = classify(change, is !== undefined && headNames.has(name));
      if (kind) comparison[kind].push(change);
    }
  }
  return comparison;
}

function classify(
  { before, after }: Change,
  bothRemain: boolean,
): Exclude<keyof Comparison, 'newProblems'> | undefined {
  // Taking an implementation out of a case's `packages` skips it by another name.
  if (!after) return bothRemain && before?.status !== 'skipped' ? 'newlySkipped' : 'gone';
  if (after.status === 'skipped') return before?.status === 'skipped' ? undefined : 'newlySkipped';
  if (isRight(after)) return !before ? 'added' : isRight(before) || before.status === 'skipped' ? undefined : 'fixes';
  if (before && isRight(before)) return 'regressions';
  if (isFailure(after.status) && !(before && isFailure(before.status))) return 'regressions';
  return before ? undefined : 'added';
}

function isRight({ status }: Outcome): boolean {
  return status === 'passed' || status === 'unexpected-pass';
}
