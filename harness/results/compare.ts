import { isFailure, outcomeIn } from './tally.js';
import type { CaseResult, ImplementationResult, Outcome, Results, Status } from './types.js';
import { failsRun } from './verdict.js';

export interface Change {
  /** The case as the later run has it, unless it is gone. */
  result: CaseResult;
  name: string;
  before: Outcome | undefined;
  after: Outcome | undefined;
}

export interface Comparison {
  /**
   * Passed and no longer does, turns the run red and did not before, or gave a wrong answer and now gives none.
   * Listing it as known excuses nothing.
   */
  regressions: Change[];
  newlySkipped: Change[];
  /** Known failures that fail in another way, which is no worse. */
  changed: Change[];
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
  const comparison: Comparison = {
    regressions: [],
    newlySkipped: [],
    changed: [],
    fixes: [],
    gone: [],
    added: [],
    newProblems,
  };
  const [baseNames, headNames] = [namesIn(base), namesIn(head)];
  const [baseCases, headCases] = [byId(base), byId(head)];
  for (const result of [...head.cases, ...base.cases.filter(({ id }) => !headCases.has(id))]) {
    const [was, is] = [baseCases.get(result.id), headCases.get(result.id)];
    for (const name of Object.keys({ ...is?.results, ...was?.results })) {
      const change = { result, name, before: was && outcomeIn(was, name), after: is && outcomeIn(is, name) };
      const isInBoth = was !== undefined && is !== undefined && baseNames.has(name) && headNames.has(name);
      const kind = classify(change, isInBoth);
      if (kind) comparison[kind].push(change);
    }
  }
  return comparison;
}

export function isWorse({ regressions, newlySkipped, newProblems }: Comparison): boolean {
  return regressions.length + newlySkipped.length + newProblems.length > 0;
}

/** The status that a failure has or, if it is a known one, would have. */
export function failedAs({
  status,
  failedAs: recorded,
  answerDigest,
  diff,
  signal,
  message,
}: Outcome): Status | undefined {
  if (status !== 'known-failure') return isFailure(status) ? status : undefined;
  if (recorded) return recorded;
  // The first release did not record it, but only a wrong answer had a digest, and its messages began in fixed words.
  if (answerDigest || diff) return 'failed';
  if (message?.startsWith('timed out')) return 'timeout';
  if (signal || message?.startsWith('crashed')) return 'crashed';
  return message === undefined ? undefined : 'error';
}

function namesIn({ implementations }: Results): Set<string> {
  return new Set(implementations.map(({ name }) => name));
}

function byId({ cases }: Results): Map<string, CaseResult> {
  return new Map(cases.map((result) => [result.id, result]));
}

/** `isInBoth`: both runs have the case and the implementation. */
function classify({ before, after }: Change, isInBoth: boolean): Exclude<keyof Comparison, 'newProblems'> | undefined {
  // Taking an implementation out of a case's `packages` skips it by another name.
  const wasSkipped = before ? before.status === 'skipped' : isInBoth;
  if (!after && !isInBoth) return 'gone';
  if (!after || after.status === 'skipped') return wasSkipped ? undefined : 'newlySkipped';
  // Whether a case that both runs list as flaky passed is chance.
  if (before?.flaky && after.flaky) return classifyFailure(before, after);
  if (isRight(after)) return !before ? 'added' : isRight(before) || before.status === 'skipped' ? undefined : 'fixes';
  if (before && isRight(before)) return 'regressions';
  if (isFailure(after.status) && !(before && isFailure(before.status))) return 'regressions';
  return before ? classifyFailure(before, after) : 'added';
}

/** The run itself shows a failure that is not listed, so only known ones are followed here. */
function classifyFailure(before: Outcome, after: Outcome): 'regressions' | 'changed' | undefined {
  const [was, is] = [failedAs(before), failedAs(after)];
  if (after.status !== 'known-failure' || !was || !is) return undefined;
  if (was !== is) return was === 'failed' ? 'regressions' : 'changed';
  return before.answerDigest && after.answerDigest && before.answerDigest !== after.answerDigest
    ? 'changed'
    : undefined;
}

function isRight({ status }: Outcome): boolean {
  return status === 'passed' || status === 'unexpected-pass';
}
