// The public API. Whatever is exported here keeps working in every later release.
import { findConfig, loadConfig } from './config/load.js';
import { hostFrom } from './execute/process/host.js';
import { withCheckoutPaths } from './plan/checkout-paths.js';
import { loadCases } from './plan/load-cases.js';
import type { RunOptions, SuiteOptions } from './plan/options.js';
import { planRun } from './plan/plan.js';
import { selectCases } from './plan/select-cases.js';
import type { Results } from './results/types.js';
import { verdictOf } from './results/verdict.js';
import { runPlan } from './run/run-plan.js';
import type { Case } from './suite/case.js';

export type { CaseResult, ImplementationResult, Outcome, Results, Status } from './results/types.js';
export type { Case } from './suite/case.js';
export type { Loader, LoaderCase, LoaderContext } from './suite/loader/types.js';
export { ConformError } from './support/errors.js';
export type { RunOptions, SuiteOptions };

/** The selected cases, in order. A list stands for `{ suites }`. Rejects with a `ConformError` on bad input. */
export async function loadSuites(selection: SuiteOptions | readonly string[] | string = {}): Promise<Case[]> {
  const given: SuiteOptions =
    typeof selection === 'string' || Array.isArray(selection)
      ? { suites: [selection].flat() }
      : (selection as SuiteOptions);
  const config = loadConfig(findConfig(given));
  const host = hostFrom(process.env);
  const options = withCheckoutPaths(given, config, host);
  return selectCases(loadCases(config, options, host), options);
}

/** Builds, runs and judges. It writes no report, and rejects with a `ConformError` where the command exits 2. */
export async function runConformance(options: RunOptions = {}): Promise<Results> {
  return runPlan(planRun(options, hostFrom(process.env)));
}

/** Whether the command would exit 0. Statuses alone do not tell: a stale known failure belongs to no case. */
export function isGreen(results: Results): boolean {
  return verdictOf(results) === 'passed';
}
