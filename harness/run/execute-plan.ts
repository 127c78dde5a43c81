import type { Implementation } from '../config/config.js';
import type { Request } from '../execute/answer.js';
import { Stopped } from '../execute/workspace.js';
import { createJudge } from '../judge/judge.js';
import type { ImplementationResult, Outcome, RunInfo } from '../results/types.js';
import { appliesTo, type Case } from '../suite/case.js';
import { Column } from './column.js';
import { fillColumn, type RunContext } from './fill-column.js';
import type { Plan } from './plan.js';
import { askReference, checkReferenceExists, needsReference } from './reference.js';
import { onStage } from './stage.js';

export interface Execution {
  columns: Column[];
  /** A reference that is at fault without being under test. */
  referenceFailure: ImplementationResult | undefined;
  stopped: RunInfo['stopped'];
  durationMs: number;
}

export interface ExecuteOptions {
  /** Given the columns once, before any work; they go on changing. */
  onStart?: (columns: readonly Column[]) => void;
  /** Time cases one by one, if there are few enough for that to cost little. */
  wantTimes?: boolean;
  /** An outcome that still holds from an earlier run, so that its case need not be asked. */
  recall?: (implementation: Implementation, testCase: Case) => Outcome | undefined;
}

const MOST_CASES_TIMED_EXACTLY = 5000;

export async function executePlan(plan: Plan, { onStart, wantTimes, recall }: ExecuteOptions = {}): Promise<Execution> {
  const started = performance.now();
  checkReferenceExists(plan);
  const judge = await createJudge(plan.cases);
  const requests = plan.cases.map((question, id): Request<Case> => ({ id, question, frame: undefined }));
  const lanes = plan.implementations.map((implementation) => {
    const column = new Column(implementation, requests.length);
    const asked = requests.filter(({ id, question }) => {
      if (question.skip !== undefined || !appliesTo(question, implementation.name)) return false;
      column.outcomes[id] = recall?.(implementation, question);
      return !column.outcomes[id];
    });
    column.asked = asked.length;
    return { column, asked };
  });
  const columns = lanes.map(({ column }) => column);
  const open = requests.filter(
    ({ id, question }) => needsReference(question, plan) && columns.some(({ outcomes }) => !outcomes[id]),
  );

  return onStage(plan, async (stage) => {
    onStart?.(columns);
    const errors: unknown[] = [];
    const stopAll = (error: unknown): undefined => {
      if (!(error instanceof Stopped)) errors.push(error);
      stage.workspace.stop();
    };
    const referenceAnswers = askReference(open, plan, stage);
    const exactTimes = Boolean(wantTimes) && requests.length <= MOST_CASES_TIMED_EXACTLY;
    const context: RunContext = { plan, stage, judge, referenceAnswers, exactTimes };
    const filling = lanes.map(async ({ column, asked }) => {
      if (asked.length > 0) await fillColumn(column, asked, context).catch(stopAll);
      column.phase = 'done';
    });
    const [reference] = await Promise.all([referenceAnswers.catch(stopAll), ...filling]);
    if (errors.length > 0) throw errors[0];

    const referenceColumn = columns.find(({ implementation }) => implementation === plan.reference);
    if (referenceColumn) referenceColumn.problem ??= reference?.failure?.problem;
    const isCutShort =
      stage.workspace.stopped && columns.some(({ asked, answered, problem }) => answered < asked && !problem);
    return {
      columns,
      referenceFailure: referenceColumn ? undefined : reference?.failure,
      stopped: plan.options.signal?.aborted ? 'interrupt' : isCutShort ? 'bail' : undefined,
      durationMs: performance.now() - started,
    };
  });
}
