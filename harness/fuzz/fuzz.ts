import { Stopped } from '../execute/process/workspace.js';
import { createJudge } from '../judge/judge.js';
import type { Plan } from '../plan/plan.js';
import { withRunner } from '../run/runner.js';
import type { Case } from '../suite/case.js';
import { keepDrivers } from './comparing/drivers.js';
import type { Context } from './comparing/examine.js';
import { breakdownOf, type Failure } from './comparing/failures.js';
import { prepareParticipants } from './comparing/participants.js';
import { addFailure } from './comparing/symptoms.js';
import { confirm } from './findings/confirm.js';
import { findingsOf, mergeAcross } from './findings/findings.js';
import { shrinkSymptoms } from './findings/shrink-symptoms.js';
import type { FuzzRun } from './fuzz-run.js';
import { loadGenerator } from './inputs/generator.js';
import { type InputOptions, inputSource } from './inputs/inputs.js';
import { type Family, familiesOf } from './inputs/parents.js';
import { findFailingCases } from './search/failing-cases.js';
import { deadline } from './search/limits.js';
import { search } from './search/search.js';

export interface FuzzOptions extends InputOptions {
  runs: number;
  searchMs: number;
  shrinkMs: number;
}

/** For the suite's own cases, which also get at most a quarter of the time to search. */
const MAX_SUITE_MS = 15_000;
const LEAST_GRACE_MS = 1000;

/** Searches for inputs on which the plan's implementations differ, crash or hang, and shrinks them. */
export async function fuzz(plan: Plan, options: FuzzOptions, run: FuzzRun): Promise<void> {
  const families = familiesOf(plan);
  const { generator } = plan.config;
  const generate = generator === undefined ? undefined : await loadGenerator(generator, options.seed);
  const nextCase = inputSource(families, generate, options);
  const parents = families.flatMap((family) => family.parents);
  const judge = await createJudge(parents, plan);
  await withRunner(plan, async (runner) => {
    run.participants = await prepareParticipants(plan, runner);
    const drivers = keepDrivers(run.participants, runner.pool, (participant, testCase, answered) =>
      note(run, breakdownOf(participant, testCase, answered)),
    );
    const graceMs = LEAST_GRACE_MS + 2 * parents.reduce((most, { timeout = 0 }) => Math.max(most, timeout), 0);
    const context = { plan, participants: run.participants, drivers, judge, graceMs };
    await searchAll(parents, nextCase, context, options, run);
    await shrinkAll(families, context, options, run);
  })
    .catch((error: unknown) => {
      if (!(error instanceof Stopped)) throw error;
      run.findings = findingsOf([...run.symptoms.values()], run);
    })
    .finally(judge.close);
}

async function searchAll(
  parents: readonly Case[],
  nextCase: () => Case,
  context: Context & { plan: Plan },
  { runs, searchMs }: FuzzOptions,
  run: FuzzRun,
): Promise<void> {
  const endsAt = performance.now() + searchMs;
  run.phase = 'asking the suite';
  await findFailingCases(parents, context, {
    ms: Math.min(searchMs / 4, MAX_SUITE_MS),
    onFailingCase: (failing) => run.failingCases.push(failing),
    onFailure: (failure) => note(run, failure),
  });

  run.phase = 'searching';
  const started = performance.now();
  let made = 0;
  const wentOn = await search(context, {
    nextCase: () => (made++ < runs ? nextCase() : undefined),
    // Starting the drivers may have taken all the time.
    ms: Math.max(endsAt - started, searchMs / 2),
    onBatch(examined) {
      for (const failure of examined.flatMap(({ failures }) => failures)) note(run, failure);
      run.inputs += examined.filter(({ answers }) => answers.size > 0).length;
      run.wentWrong += examined.filter(({ failures }) => failures.length > 0).length;
      run.searchMs = performance.now() - started;
    },
  });
  run.stoppedEarly = !wentOn;
}

async function shrinkAll(
  families: readonly Family[],
  context: Context,
  options: FuzzOptions,
  run: FuzzRun,
): Promise<void> {
  const withFields = new Set(
    families.flatMap((family) => (family.hasFields ? family.parents.map(({ id }) => id) : [])),
  );
  const hasFields = ({ id }: Case): boolean => withFields.has(id);
  const onOtherFailure = (failure: Failure): void => note(run, failure);

  run.phase = 'shrinking';
  // A leak shows when a process ends.
  await context.drivers.close(deadline(context.graceMs));
  await shrinkSymptoms([...run.symptoms.values()], { ...context, hasFields, onOtherFailure }, run, options.shrinkMs);
  run.phase = 'confirming';
  await context.drivers.close(deadline(context.graceMs));
  run.findings = mergeAcross(await confirm(findingsOf([...run.symptoms.values()], run), context));
}

function note(run: FuzzRun, failure: Failure): void {
  if (failure.outcome.blame === 'suite') run.unjudged.add(failure.outcome.message ?? '');
  else addFailure(run.symptoms, failure);
}
