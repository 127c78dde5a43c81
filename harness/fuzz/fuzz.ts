import { Stopped } from '../execute/process/workspace.js';
import { createJudge } from '../judge/judge.js';
import type { Plan } from '../plan/plan.js';
import type { Outcome } from '../results/types.js';
import { withRunner } from '../run/runner.js';
import type { Case } from '../suite/case.js';
import { diagnoseFailingCases, diagnoseFailures } from './causes/diagnose.js';
import { addFailure, screenAndAdd } from './causes/diagnosis.js';
import { abortAfter, startDrivers } from './comparing/drivers.js';
import type { Context } from './comparing/examine.js';
import { failureFromFault } from './comparing/failures.js';
import { prepareParticipants } from './comparing/participants.js';
import { confirmFindings } from './findings/confirm.js';
import { collectFindings } from './findings/findings.js';
import type { FuzzRun } from './fuzz-run.js';
import { groupIntoFamilies } from './inputs/families.js';
import { loadGenerator } from './inputs/generator.js';
import { type InputOptions, inputSource } from './inputs/make-inputs.js';
import { askSuite } from './search/failing-cases.js';
import { BreakdownLimits } from './search/limits.js';
import { search } from './search/search.js';

export interface FuzzOptions extends InputOptions {
  runs: number;
  searchMs: number;
  shrinkMs: number;
}

/** The longest that the suite's own cases are asked for. They also get at most a quarter of the time to search. */
const MAX_SUITE_MS = 15_000;
const MIN_GRACE_MS = 1000;

/** Searches for inputs on which the plan's implementations differ, crash or hang, and shrinks them. */
export async function fuzz(plan: Plan, options: FuzzOptions, run: FuzzRun): Promise<void> {
  const families = groupIntoFamilies(plan);
  const { generator } = plan.config;
  const generate = generator === undefined ? undefined : await loadGenerator(generator, options.seed);
  const nextCase = inputSource(families, generate, options);
  const parents = families.flatMap((family) => family.parents);
  const idsWithFields = new Set(
    families.filter(({ hasFields }) => hasFields).flatMap((family) => family.parents.map(({ id }) => id)),
  );
  const hasFields = ({ id }: Case): boolean => idsWithFields.has(id);
  const longestTimeout = parents.reduce((longest, { timeout = 0 }) => Math.max(longest, timeout), 0);

  const judge = await createJudge(parents, plan);
  const onLateError = ({ message = '' }: Outcome): void => {
    run.diagnosis.comparatorErrors.add(message);
  };
  try {
    await withRunner(plan, async (runner) => {
      const participants = await prepareParticipants(plan, runner);
      run.participants = participants;
      const drivers = startDrivers(participants, runner.pool, (participant, testCase, answered) =>
        addFailure(run.diagnosis, failureFromFault(participant, testCase, answered)),
      );
      const context: Context = {
        participants,
        drivers,
        judge: (expected, answer) => judge(expected, answer, onLateError),
        hasFields,
        graceMs: MIN_GRACE_MS + 2 * longestTimeout,
      };

      const timeLeft = await learnFromSuite(parents, plan, context, options, run);
      await searchInputs(nextCase, context, { runs: options.runs, ms: timeLeft.searchMs }, run);
      await shrinkAndConfirm(context, timeLeft.shrinkMs, run);
      await judge.finish();
    });
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    run.findings = collectFindings(run.diagnosis, hasFields);
  } finally {
    judge.close();
  }
}

/** Asks the suite's own cases, and finds the causes of those that fail. Returns the time that is left. */
async function learnFromSuite(
  cases: readonly Case[],
  plan: Plan,
  context: Context,
  { searchMs, shrinkMs }: FuzzOptions,
  run: FuzzRun,
): Promise<{ searchMs: number; shrinkMs: number }> {
  run.phase = 'asking the suite';
  const started = performance.now();
  const { failingCases, unlisted } = await askSuite(cases, plan, context, Math.min(searchMs / 4, MAX_SUITE_MS));
  const asked = performance.now();
  for (const failure of unlisted) addFailure(run.diagnosis, failure);
  await diagnoseFailingCases(failingCases, cases, run.diagnosis, context, shrinkMs / 2);
  return {
    // Starting the drivers may have taken all the time.
    searchMs: Math.max(searchMs - (asked - started), searchMs / 2),
    shrinkMs: Math.max(shrinkMs - (performance.now() - asked), shrinkMs / 2),
  };
}

async function searchInputs(
  nextCase: () => Case,
  context: Context,
  { runs, ms }: { runs: number; ms: number },
  run: FuzzRun,
): Promise<void> {
  run.phase = 'searching';
  const started = performance.now();
  const limits = new BreakdownLimits([...run.diagnosis.causes], context.hasFields);
  run.withheld = limits.withheld;
  let made = 0;
  const finished = await search(context, {
    nextCase: () => (made++ < runs ? nextCase() : undefined),
    ms,
    limits,
    async onBatch(examined) {
      const failures = examined.flatMap((one) => one.failures);
      await screenAndAdd(run.diagnosis, failures, context, abortAfter(context.graceMs));
      run.inputs += examined.filter(({ answers }) => answers.size > 0).length;
      run.failingInputs += examined.filter((one) => one.failures.length > 0).length;
      run.searchMs = performance.now() - started;
    },
  });
  run.stoppedEarly = !finished;
}

async function shrinkAndConfirm(context: Context, ms: number, run: FuzzRun): Promise<void> {
  const { drivers, graceMs, hasFields } = context;
  run.phase = 'shrinking';
  // A leak shows only when a process ends.
  await drivers.close(abortAfter(graceMs));
  await diagnoseFailures(run.diagnosis, context, ms);
  run.phase = 'confirming';
  await drivers.close(abortAfter(graceMs));
  run.findings = await confirmFindings(collectFindings(run.diagnosis, hasFields), run.diagnosis.causes, context);
}
