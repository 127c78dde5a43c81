import { type Answer, isFault, type Request, type Timing } from '../execute/answer.js';
import { acceptanceWarnings } from '../execute/blame/start-check.js';
import type { Plan } from '../plan/plan.js';
import { skipReason } from '../plan/support.js';
import { onlyReferenceRan, type Warning } from '../results/gaps.js';
import type { Problem } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { throwIfAny } from '../support/errors.js';
import type { ImplementationRun } from './implementation-run.js';
import { batchOptionsFor, isAskedOf, isProblem, type Runner } from './runner.js';

/** What the reference said to the cases that state no expectation. If it is under test too, these are reused. */
export interface ReferenceAnswers {
  answers: Map<Request, { answer: Answer; timing: Timing | undefined }>;
  /** Set when the reference as a whole is at fault. */
  problem?: Problem | undefined;
  /** For when it is not under test, and so has no run to hold them. */
  warnings: Warning[];
  durationMs: number;
}

export function needsReference(testCase: Case, { implementations }: Plan): boolean {
  return testCase.expectation.kind === 'reference' && implementations.some((one) => isAskedOf(testCase, one));
}

export function checkReferenceExists(plan: Plan): void {
  if (plan.reference) return;
  const cause = 'this case states no expectation, and the config has no reference';
  const fix = 'Add "output" or "reject" (--update writes outputs), or set "reference" in the config.';
  throwIfAny(
    plan.cases
      .filter((testCase) => needsReference(testCase, plan))
      .map(({ file, line }) => ({ file, line, cause, fix })),
  );
}

export async function askReference(
  openRequests: readonly Request<Case>[],
  { plan, runner, exactTimes }: { plan: Plan; runner: Runner; exactTimes: boolean },
): Promise<ReferenceAnswers> {
  const { reference } = plan;
  const answers: ReferenceAnswers['answers'] = new Map();
  const requests = openRequests.filter(({ question }) => reference && skipReason(question, reference) === undefined);
  if (!reference || requests.length === 0) return { answers, warnings: [], durationMs: 0 };
  const driver = await runner.driverOf(reference, true);
  if (isProblem(driver)) return { answers, problem: driver, warnings: [], durationMs: 0 };

  const started = performance.now();
  const problem = await runner.pool.askAll(
    driver,
    requests,
    (request, answer, details) => answers.set(request, { answer: unprintableAsError(answer), timing: details?.timing }),
    batchOptionsFor(plan, reference, exactTimes),
  );
  const count = (kind: Answer['kind']): number =>
    [...answers.values()].filter(({ answer }) => answer.kind === kind).length;
  const refusalWarnings = problem
    ? []
    : acceptanceWarnings(reference.name, { ok: count('ok'), reject: count('reject') });
  return {
    answers,
    problem,
    warnings: [...driver.warnings, ...refusalWarnings],
    durationMs: performance.now() - started,
  };
}

/** A value that cannot be printed cannot be what the others are compared with. */
function unprintableAsError(answer: Answer): Answer {
  return !isFault(answer) && answer.unprintable
    ? { kind: 'error', message: answer.unprintable, isGraceful: true }
    : answer;
}

/** Warns of the cases with no expectation that only the reference answered, since nothing was checked there. */
export function uncomparedWarnings({ cases, reference }: Plan, runs: readonly ImplementationRun[]): Warning[] {
  const referenceRun = runs.find(({ implementation }) => implementation === reference);
  if (!referenceRun) return [];
  const otherRuns = runs.filter((run) => run !== referenceRun);
  const uncompared = cases.filter(({ expectation }, index) => {
    if (expectation.kind !== 'reference') return false;
    const referenceAnswered = referenceRun.outcomes[index] !== undefined;
    const othersAnswered = otherRuns.some((run) => run.outcomes[index] !== undefined);
    return referenceAnswered && !othersAnswered;
  });
  return uncompared.length > 0 ? [onlyReferenceRan(referenceRun.implementation.name, uncompared.length)] : [];
}
