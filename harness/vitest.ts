import { describe, type SuiteCollector, type TestContext, test } from 'vitest';
import { hostFrom } from './execute/process/host.js';
import type { RunOptions } from './plan/options.js';
import { type Plan, planRun } from './plan/plan.js';
import { renderFailedCase } from './report/terminal/failures.js';
import { colorsFor } from './report/terminal/paint.js';
import { renderProblems } from './report/terminal/summary.js';
import { toFailedCase } from './report/wording/failed-cases.js';
import { noticesOf } from './report/wording/notices.js';
import { gradeOf, isFailure } from './results/statuses.js';
import { type CaseResult, type ImplementationResult, REFERENCE_SUFFIX, type Results } from './results/types.js';
import { failsRun, verdictOf } from './results/verdict.js';
import { runPlan } from './run/run-plan.js';
import { appliesTo } from './suite/case.js';

/** The harness times each case itself, and the first test waits for the builds and the whole run. */
const NO_TIMEOUT = { timeout: 0 };
const OVERALL_TEST = 'builds, starts and has no stale known failure';
const PLAIN = colorsFor(false);

/** Makes a vitest test of each case and implementation. They share one run, so each driver starts once. */
export function describeConformance(options: RunOptions = {}): void {
  const plan = planRun(options, hostFrom(process.env));
  const groups = new Map<string, SuiteCollector>();
  let running: Promise<{ results: Results; byId: Map<string, CaseResult> }> | undefined;
  const run = async (): NonNullable<typeof running> => {
    const results = await runPlan(narrowToTests(plan, groups));
    for (const { severity, headline } of noticesOf(results, verdictOf(results))) {
      if (severity !== 'error') console.warn(`${severity}: ${headline}`);
    }
    return { results, byId: new Map(results.cases.map((result) => [result.id, result])) };
  };

  for (const { name } of plan.implementations) {
    const group: SuiteCollector = describe(name, () => {
      for (const { id } of plan.cases.filter((testCase) => appliesTo(testCase, name))) {
        test(id, NO_TIMEOUT, async (context) => {
          running ??= run();
          const { results, byId } = await running;
          // The last test is the overall one, which a filter may have turned off.
          if (group.tasks.at(-1)?.mode === 'skip') checkNoProblem(results, name);
          checkCase(results, byId.get(id), name, context);
        });
      }
      test(OVERALL_TEST, NO_TIMEOUT, async (context) => {
        running ??= run();
        checkImplementation((await running).results, name, context);
      });
    });
    groups.set(name, group);
  }
}

/** Leaves out what vitest's own filters, such as -t, have turned off. */
function narrowToTests(plan: Plan, groups: ReadonlyMap<string, SuiteCollector>): Plan {
  const activeIn = (name: string): string[] =>
    (groups.get(name)?.tasks ?? []).filter(({ mode }) => mode !== 'skip').map((task) => task.name);
  const implementations = plan.implementations.filter(({ name }) => activeIn(name).length > 0);
  const ids = new Set(implementations.flatMap(({ name }) => activeIn(name)));
  const cases = ids.has(OVERALL_TEST) ? plan.cases : plan.cases.filter(({ id }) => ids.has(id));
  return { ...plan, implementations, cases, positions: undefined };
}

function checkCase(results: Results, result: CaseResult | undefined, name: string, context: TestContext): void {
  const outcome = result?.results[name];
  if (!result || !outcome) throw new Error('The run has no result for this case.');
  if (gradeOf(outcome.status) === 'skipped') context.skip(outcome.reason);
  if (gradeOf(outcome.status) === 'known') context.skip(`known failure: ${outcome.reason}`);
  if (!isFailure(outcome.status)) return;
  const failedCase = toFailedCase({ ...result, results: { [name]: outcome } });
  throw withoutStack(
    failedCase ? renderFailedCase(results, failedCase, PLAIN) : [`${outcome.message}; see "${OVERALL_TEST}"`],
  );
}

function checkNoProblem(results: Results, name: string): void {
  const broken = recordsFor(results, name).filter(({ problem }) => failsRun(problem));
  if (broken.length > 0) throw withoutStack(broken.flatMap((one) => renderProblems(one, PLAIN)));
}

function checkImplementation(results: Results, name: string, context: TestContext): void {
  const own = recordsFor(results, name);
  const problem = own[0]?.problem;
  if (problem?.kind === 'missing-toolchain') context.skip(problem.message);
  const lines = own.flatMap((one) => renderProblems(one, PLAIN));
  if (lines.length > 0) throw withoutStack(lines);
}

/** An implementation's own record, and then that of a reference which failed without being under test. */
function recordsFor({ implementations }: Results, name: string): ImplementationResult[] {
  return implementations.filter((one) => one.name === name || one.name.endsWith(REFERENCE_SUFFIX));
}

/** The stack would point into the harness; the message points at the case. */
function withoutStack(lines: readonly string[]): Error {
  return Object.assign(new Error(lines.join('\n')), { stack: '' });
}
