import type { Implementation } from '../config/config.js';
import type { Request } from '../execute/answer.js';
import { Stopped } from '../execute/process/workspace.js';
import { createJudge } from '../judge/judge.js';
import type { Plan } from '../plan/plan.js';
import { skipReason } from '../plan/support.js';
import type { ImplementationResult, Outcome, RunInfo } from '../results/types.js';
import { appliesTo, type Case } from '../suite/case.js';
import { ImplementationRun } from './implementation-run.js';
import { askReference, checkReferenceExists, needsReference } from './reference.js';
import { type RunContext, runImplementation } from './run-implementation.js';
import { withRunner } from './runner.js';

export interface Execution {
  runs: ImplementationRun[];
  /** A reference that is at fault without being under test. */
  referenceFailure: ImplementationResult | undefined;
  stopped: RunInfo['stopped'];
  durationMs: number;
}

export interface ExecuteOptions {
  /** Given the runs once, before any work; they go on changing. */
  onStart?: (runs: readonly ImplementationRun[]) => void;
  /** Time cases one by one, if there are few enough for that to cost little. */
  wantTimes?: boolean;
  /** An outcome that still holds from an earlier run, so that its case need not be asked. */
  recall?: (implementation: Implementation, testCase: Case) => Outcome | undefined;
}

const MAX_CASES_TIMED_EXACTLY = 5000;

export async function executePlan(plan: Plan, { onStart, wantTimes, recall }: ExecuteOptions = {}): Promise<Execution> {
  const started = performance.now();
  checkReferenceExists(plan);
  const judge = await createJudge(plan.cases);
  const requests = plan.cases.map((question, id): Request<Case> => ({ id, question, frame: undefined }));
  const lanes = plan.implementations.map((implementation) => {
    const run = new ImplementationRun(implementation, requests.length);
    const asked = requests.filter(({ id, question }) => {
      if (skipReason(question, implementation) !== undefined || !appliesTo(question, implementation.name)) return false;
      run.outcomes[id] = recall?.(implementation, question);
      return !run.outcomes[id];
    });
    run.asked = asked.length;
    return { run, asked };
  });
  const runs = lanes.map(({ run }) => run);
  const open = requests.filter(
    ({ id, question }) => needsReference(question, plan) && runs.some(({ outcomes }) => !outcomes[id]),
  );

  return withRunner(plan, async (runner) => {
    onStart?.(runs);
    const errors: unknown[] = [];
    const stopAll = (error: unknown): undefined => {
      if (!(error instanceof Stopped)) errors.push(error);
      runner.workspace.stop();
    };
    const referenceAnswers = askReference(open, plan, runner);
    const exactTimes = Boolean(wantTimes) && requests.length <= MAX_CASES_TIMED_EXACTLY;
    const context: RunContext = { plan, runner, judge, referenceAnswers, exactTimes };
    const filling = lanes.map(async ({ run, asked }) => {
      if (asked.length > 0) await runImplementation(run, asked, context).catch(stopAll);
      run.phase = 'done';
    });
    const [reference] = await Promise.all([referenceAnswers.catch(stopAll), ...filling]);
    if (errors.length > 0) throw errors[0];

    const referenceRun = runs.find(({ implementation }) => implementation === plan.reference);
    if (referenceRun) referenceRun.problem ??= reference?.failure?.problem;
    const isCutShort =
      runner.workspace.stopped && runs.some(({ asked, answered, problem }) => answered < asked && !problem);
    return {
      runs,
      referenceFailure: referenceRun ? undefined : reference?.failure,
      stopped: plan.options.signal?.aborted ? 'interrupt' : isCutShort ? 'bail' : undefined,
      durationMs: performance.now() - started,
    };
  });
}
