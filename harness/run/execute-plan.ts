import type { Implementation } from '../config/implementation.js';
import type { Request } from '../execute/answer.js';
import { Stopped } from '../execute/process/workspace.js';
import { createJudge, type Judge } from '../judge/judge.js';
import type { Plan } from '../plan/plan.js';
import type { Warning } from '../results/gaps.js';
import type { ImplementationResult, Outcome, RunInfo } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { createRun, type ImplementationRun } from './implementation-run.js';
import { askReference, checkReferenceExists, needsReference, uncomparedWarnings } from './reference.js';
import { type RunContext, runImplementation } from './run-implementation.js';
import { isAskedOf, type Runner, withRunner } from './runner.js';

export interface Execution {
  runs: ImplementationRun[];
  /** A reference that is at fault without being under test. */
  referenceFailure: ImplementationResult | undefined;
  /** The warnings that belong to none of the runs. */
  warnings: Warning[];
  stopped: RunInfo['stopped'];
  durationMs: number;
}

export interface ExecuteOptions {
  /** Called once before any work. The runs are updated in place, so progress can be read from them. */
  onStart?: (runs: readonly ImplementationRun[]) => void;
  /** Time cases one by one, if there are few enough for that to cost little. */
  wantTimes?: boolean;
  /** An outcome that still holds from an earlier run, so that its case need not be asked. */
  recall?: (implementation: Implementation, testCase: Case) => Outcome | undefined;
}

const MAX_CASES_TIMED_EXACTLY = 5000;

export async function executePlan(plan: Plan, options: ExecuteOptions = {}): Promise<Execution> {
  const started = performance.now();
  checkReferenceExists(plan);
  // A comparator that only skipped cases name is not loaded: it may need more than the machine has.
  const judged = plan.cases.filter((testCase) => plan.implementations.some((one) => isAskedOf(testCase, one)));
  const judge = await createJudge(judged, plan);
  const execution = await withRunner(plan, (runner) => runAll(plan, runner, judge, options)).finally(judge.close);
  return { ...execution, durationMs: performance.now() - started };
}

async function runAll(
  plan: Plan,
  runner: Runner,
  judge: Judge,
  { onStart, wantTimes, recall }: ExecuteOptions,
): Promise<Omit<Execution, 'durationMs'>> {
  const requests = plan.cases.map(
    (question, id): Request<Case> => ({ id, question, acceptsAnyValue: question.expectation.kind === 'accept' }),
  );
  const parts = plan.implementations.map((implementation) => startRun(implementation, requests, recall));
  const runs = parts.map(({ run }) => run);
  const referenceRequests = requests.filter(
    ({ id, question }) => needsReference(question, plan) && runs.some(({ outcomes }) => !outcomes[id]),
  );
  onStart?.(runs);

  const errors: unknown[] = [];
  const stop = (): void => {
    runner.workspace.stop();
    judge.close();
  };
  const stopOnError = (error: unknown): undefined => {
    if (!(error instanceof Stopped)) errors.push(error);
    stop();
  };
  const exactTimes = Boolean(wantTimes) && requests.length <= MAX_CASES_TIMED_EXACTLY;
  const referenceAnswers = askReference(referenceRequests, { plan, runner, exactTimes });
  const context: RunContext = { plan, runner, judge, referenceAnswers, exactTimes, stop };
  const running = parts.map(async ({ run, asked }) => {
    if (asked.length > 0) await runImplementation(run, asked, context).catch(stopOnError);
    run.phase = 'done';
  });
  const [reference] = await Promise.all([referenceAnswers.catch(stopOnError), ...running]);
  if (errors.length > 0) throw errors[0];
  await judge.finish();

  const { problem, warnings = [] } = reference ?? {};
  const referenceRun = runs.find(({ implementation }) => implementation === plan.reference);
  if (referenceRun) referenceRun.problem ??= problem;
  const isCutShort = runner.workspace.stopped && runs.some((run) => run.answered < run.asked && !run.problem);
  let stopped: Execution['stopped'];
  if (plan.options.signal?.aborted) stopped = 'interrupt';
  else if (isCutShort) stopped = 'bail';
  return {
    runs,
    referenceFailure: problem && !referenceRun ? { name: plan.reference?.name ?? '', version: '', problem } : undefined,
    warnings: [...(referenceRun ? [] : warnings), ...(stopped ? [] : uncomparedWarnings(plan, runs))],
    stopped,
  };
}

/** Creates a run that holds the recalled outcomes, and lists the requests that must still be asked. */
function startRun(
  implementation: Implementation,
  requests: readonly Request<Case>[],
  recall: ExecuteOptions['recall'],
): { run: ImplementationRun; asked: Request<Case>[] } {
  const run = createRun(implementation, requests.length);
  const own = requests.filter(({ question }) => isAskedOf(question, implementation));
  if (recall) {
    for (const { id, question } of own) run.outcomes[id] = recall(implementation, question);
  }
  const asked = own.filter(({ id }) => !run.outcomes[id]);
  run.asked = asked.length;
  run.recalled = own.length - asked.length;
  return { run, asked };
}
