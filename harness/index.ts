// The public API. Whatever is exported here keeps working in every later release.
import { hostFrom } from './execute/process/host.js';
import type { RunOptions, SuiteOptions } from './plan/options.js';
import { planRun } from './plan/plan.js';
import { selectCases } from './plan/selection.js';
import type { Results } from './results/types.js';
import { verdictOf } from './results/verdict.js';
import { runPlan } from './run/run-plan.js';
import type { Case } from './suite/case.js';

export type { Status } from './results/statuses.js';
export type { CaseResult, ImplementationResult, Outcome, Results } from './results/types.js';
export type { Case } from './suite/case.js';
export type { Loader, LoaderCase, LoaderContext } from './suite/loader/types.js';
export { ConformError } from './support/errors.js';
export type { RunOptions, SuiteOptions };

/** The cases that a run would have, in order. A list stands for `{ suites }`. Rejects with a `ConformError` on bad input. */
export async function loadSuites(selection: SuiteOptions | readonly string[] | string = {}): Promise<Case[]> {
  const given: SuiteOptions =
    typeof selection === 'string' || Array.isArray(selection)
      ? { suites: [selection].flat() }
      : (selection as SuiteOptions);
  return selectCases(given, hostFrom(process.env)).cases;
}

/** Builds, runs and judges. It writes no report, and rejects with a `ConformError` where the command exits 2. */
export async function runConformance(options: RunOptions = {}): Promise<Results> {
  return runPlan(planRun(options, hostFrom(process.env)));
}

/** Whether the command would exit 0. Statuses alone do not tell: a stale known failure belongs to no case. */
export function isGreen(results: Results): boolean {
  return verdictOf(results) === 'passed';
}
