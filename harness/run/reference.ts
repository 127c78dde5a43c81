import { isFault, type Request } from '../execute/answer.js';
import { type Standard, standardSetBy } from '../judge/judge.js';
import type { Plan } from '../plan/plan.js';
import type { ImplementationResult, Outcome } from '../results/types.js';
import { appliesTo, type Case } from '../suite/case.js';
import { throwIfAny } from '../support/errors.js';
import { isProblem, type Runner } from './runner.js';

/** What the reference said to the cases that state no expectation. */
export interface ReferenceAnswers {
  /** The standard for a request, or the outcome of those who cannot be judged for want of one. */
  standardFor: (request: Request<Case>) => Standard | Outcome;
  /** Set when the reference as a whole is at fault. */
  failure?: ImplementationResult;
}

export function needsReference(testCase: Case, { implementations }: Plan): boolean {
  const { expectation, skip } = testCase;
  return (
    expectation.kind === 'reference' &&
    skip === undefined &&
    implementations.some(({ name }) => appliesTo(testCase, name))
  );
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
  requests: readonly Request<Case>[],
  plan: Plan,
  runner: Runner,
): Promise<ReferenceAnswers> {
  const { reference } = plan;
  const standards = new Map<Request, Standard | Outcome>();
  const unanswered: Outcome = {
    status: 'error',
    message: `not judged: the reference, ${reference?.name}, could not run`,
    unreached: true,
  };
  const standardFor = (request: Request<Case>): Standard | Outcome =>
    request.question.expectation.kind === 'reference'
      ? (standards.get(request) ?? unanswered)
      : (request.question as Standard);
  if (!reference || requests.length === 0) return { standardFor };

  const driver = await runner.driverOf(reference, true);
  const problem = isProblem(driver)
    ? driver
    : await runner.pool.askAll(
        driver,
        requests,
        (request, answer) => {
          if (!isFault(answer)) standards.set(request, standardSetBy(answer, request.question.compare));
          else
            standards.set(request, {
              status: 'error',
              message: `not judged: the reference, ${reference.name}, gave no answer (${answer.message})`,
            });
        },
        { isolate: plan.options.isolate },
      );
  return { standardFor, ...(problem && { failure: { name: reference.name, version: '', problem } }) };
}
