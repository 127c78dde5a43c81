import type { Status } from './statuses.js';
import { gradeOf, isFailure, statusInfo } from './statuses.js';
import { outcomeIn } from './tally.js';
import type { CaseResult, ImplementationResult, Outcome, Results } from './types.js';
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
   * A case that no longer passes, that now turns the run red, or that gave a wrong answer and now gives none. Listing
   * it as a known failure does not excuse it.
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
  /** The implementations whose version changed, which may explain the other changes. */
  versions: { name: string; before: string; after: string }[];
}

type ChangeKind = Exclude<keyof Comparison, 'newProblems' | 'versions'>;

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
    versions: changedVersions(base, head),
  };
  const [baseNames, headNames] = [namesIn(base), namesIn(head)];
  const [baseCases, headCases] = [byId(base), byId(head)];
  const mayHaveUncheckedPasses = mayBeFirstReleaseOfSameSuites(base, head);
  for (const result of [...head.cases, ...base.cases.filter(({ id }) => !headCases.has(id))]) {
    const inBase = baseCases.get(result.id);
    const inHead = headCases.get(result.id);
    for (const name of Object.keys({ ...inHead?.results, ...inBase?.results })) {
      const change = {
        result,
        name,
        before: inBase && outcomeIn(inBase, name),
        after: inHead && outcomeIn(inHead, name),
      };
      if (mayHaveUncheckedPasses && change.after?.onlyReference && inBase && onlyPassedBy(name, inBase)) continue;
      const isInBoth = inBase !== undefined && inHead !== undefined && baseNames.has(name) && headNames.has(name);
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
export function failedAs(outcome: Outcome): Status | undefined {
  return isFailure(outcome.status) ? outcome.status : outcome.failedAs;
}

/**
 * The first release counted the reference as passing where only it answered. Such a case is skipped now, which is no
 * change. But if the suites differ, the case may have lost its expectation, and that is a new skip.
 */
function mayBeFirstReleaseOfSameSuites(base: Results, head: Results): boolean {
  if (base.run?.revision !== undefined) return false;
  // Only that release gave a corpus's cases no `suite`. It also made another digest of them, which tells us nothing.
  const hasOldCorpus = base.cases.some(({ corpus, suite }) => corpus !== undefined && suite === undefined);
  return hasOldCorpus || base.run?.selection.digest === head.run?.selection.digest;
}

/** Whether this implementation passed the case, and no other one ran it. */
function onlyPassedBy(name: string, { results }: CaseResult): boolean {
  const ran = Object.entries(results).filter(([, { status }]) => gradeOf(status) !== 'skipped');
  return ran.length > 0 && ran.every(([other, { status }]) => other === name && gradeOf(status) === 'passed');
}

/** One that did not run has no version, which is no change. */
function changedVersions(base: Results, head: Results): Comparison['versions'] {
  return head.implementations.flatMap(({ name, version: after }) => {
    const before = base.implementations.find((other) => other.name === name)?.version;
    return before && after && before !== after ? { name, before, after } : [];
  });
}

function namesIn({ implementations }: Results): Set<string> {
  return new Set(implementations.map(({ name }) => name));
}

function byId({ cases }: Results): Map<string, CaseResult> {
  return new Map(cases.map((result) => [result.id, result]));
}

/** `isInBoth` says that both runs have the case and the implementation. */
function classify({ before, after }: Change, isInBoth: boolean): ChangeKind | undefined {
  if (!after && !isInBoth) return 'gone';
  // An implementation that a case's `packages` leaves out has no outcome, which counts as a skip.
  const wasSkipped = before ? gradeOf(before.status) === 'skipped' : isInBoth;
  if (!after || gradeOf(after.status) === 'skipped') return wasSkipped ? undefined : 'newlySkipped';
  if (!before) return isFailure(after.status) && !isRight(after) ? 'regressions' : 'added';
  // When both runs list a case as flaky, whether it passed is a matter of chance.
  if (before.flaky && after.flaky) return classifyKnownFailure(before, after);
  if (isRight(after)) return isRight(before) || wasSkipped ? undefined : 'fixes';
  const turnsRunRed = isFailure(after.status) && !isFailure(before.status);
  return isRight(before) || turnsRunRed ? 'regressions' : classifyKnownFailure(before, after);
}

/** A failure that is not listed fails the run itself, so only known ones are followed here. */
function classifyKnownFailure(before: Outcome, after: Outcome): ChangeKind | undefined {
  const earlierStatus = failedAs(before);
  const laterStatus = failedAs(after);
  if (gradeOf(after.status) !== 'known' || !earlierStatus || !laterStatus) return undefined;
  if (earlierStatus !== laterStatus) return statusInfo(earlierStatus).answer === 'wrong' ? 'regressions' : 'changed';
  const haveAnswers = before.answerDigest !== undefined && after.answerDigest !== undefined;
  return haveAnswers && before.answerDigest !== after.answerDigest ? 'changed' : undefined;
}

function isRight({ status }: Outcome): boolean {
  return statusInfo(status).answer === 'right';
}
