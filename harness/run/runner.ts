import type { Implementation } from '../config/implementation.js';
import type { Request } from '../execute/answer.js';
import { ProblemError } from '../execute/answer.js';
import type { BatchOptions } from '../execute/batch.js';
import type { Samples } from '../execute/blame/start-check.js';
import { execContextOf } from '../execute/build/exec-context.js';
import { type PrepareOptions, prepareLaunch } from '../execute/build/prepare.js';
import { findMissingTool } from '../execute/build/toolchain.js';
import { createDriver } from '../execute/create-driver.js';
import type { Driver } from '../execute/driver.js';
import { Pool } from '../execute/pool.js';
import { Workspace } from '../execute/process/workspace.js';
import { hasCustomImplementation } from '../plan/custom-implementation.js';
import { knownEntryFinder } from '../plan/known-failures.js';
import type { Plan } from '../plan/plan.js';
import { skipReason } from '../plan/support.js';
import type { Problem } from '../results/types.js';
import { appliesTo, type Case } from '../suite/case.js';
import { ConformError, type Diagnostic, throwIfAny } from '../support/errors.js';

/** The processes of one run. Each implementation is prepared once, however many parts of the run ask for it. */
export interface Runner {
  pool: Pool;
  workspace: Workspace;
  /** The driver, or why there is none. A missing toolchain that is `needed` is an error instead. */
  driverOf: (implementation: Implementation, needed: boolean, onBuild?: () => void) => Promise<Driver | Problem>;
}

/** Runs `work` on a runner that the plan's signal stops, and that leaves nothing behind. */
export async function withRunner<Result>(plan: Plan, work: (runner: Runner) => Promise<Result>): Promise<Result> {
  const missing = findMissingTools(plan);
  if (requiresAll(plan)) {
    const needed = [...missing].filter(([implementation]) => plan.implementations.includes(implementation));
    throwIfAny(needed.map(([implementation, problem]) => requiredToolchain(implementation, problem)));
  }
  const runner = createRunner(plan, missing);
  const { signal } = plan.options;
  const stop = (): void => runner.workspace.stop();
  signal?.addEventListener('abort', stop);
  try {
    if (signal?.aborted) stop();
    return await work(runner);
  } finally {
    signal?.removeEventListener('abort', stop);
    runner.workspace.dispose();
  }
}

/** Whether a missing toolchain is an error, rather than a reason to skip its implementation. */
export function requiresAll({ options, host }: Plan): boolean {
  return Boolean((options.requireAll ?? host.isCi) || options.languages || hasCustomImplementation(options));
}

export function isProblem(prepared: Driver | Problem): prepared is Problem {
  return 'kind' in prepared;
}

export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  throw error;
}

/** Whether an implementation is to answer a case. */
export function isAskedOf(testCase: Case, implementation: Implementation): boolean {
  return appliesTo(testCase, implementation.name) && skipReason(testCase, implementation) === undefined;
}

function findMissingTools({ implementations, reference, host }: Plan): Map<Implementation, Problem> {
  const missing = new Map<Implementation, Problem>();
  for (const implementation of new Set([...implementations, ...(reference ? [reference] : [])])) {
    const problem = findMissingTool(implementation, execContextOf(implementation, host));
    if (problem) missing.set(implementation, problem);
  }
  return missing;
}

function createRunner(plan: Plan, missing: ReadonlyMap<Implementation, Problem>): Runner {
  const pool = new Pool(plan.options.jobs, plan.implementations.length);
  const workspace = new Workspace();
  const machine: PrepareOptions = { host: plan.host, workspace, pool, rebuild: plan.options.rebuild };
  const drivers = new Map<Implementation, Promise<Driver | Problem>>();
  const prepare = async (implementation: Implementation, onBuild?: () => void): Promise<Driver | Problem> =>
    missing.get(implementation) ??
    createDriver(await prepareLaunch(implementation, machine, onBuild), workspace, samplesFor(implementation, plan));

  const driverOf: Runner['driverOf'] = async (implementation, needed, onBuild) => {
    const preparing = drivers.get(implementation) ?? prepare(implementation, onBuild).catch(problemOf);
    drivers.set(implementation, preparing);
    const prepared = await preparing;
    if (needed && isProblem(prepared) && prepared.kind === 'missing-toolchain') {
      throw new ConformError(requiredToolchain(implementation, prepared));
    }
    return prepared;
  };
  return { pool, workspace, driverOf };
}

/** The samples come from all the cases, so that no filter or shard changes the result of the start check. */
function samplesFor(implementation: Implementation, { loaded }: Plan): Samples {
  let samples: Map<string | undefined, Case> | undefined;
  const isSample = (testCase: Case): boolean =>
    ['output', 'accept'].includes(testCase.expectation.kind) && isAskedOf(testCase, implementation);
  return () => {
    samples ??= new Map(loaded.cases.filter(isSample).map((testCase) => [testCase.key, testCase]));
    return samples;
  };
}

function requiredToolchain({ name }: Implementation, { message }: Problem): Diagnostic {
  return { cause: `this run needs ${name}, but its toolchain is missing`, fix: message };
}

/** How a run asks one implementation. `exactTimes` times each case by itself, at the cost of a round trip. */
export function batchOptionsFor(plan: Plan, { name }: Implementation, exactTimes: boolean): BatchOptions {
  const entryOf = knownEntryFinder(plan, name);
  const isListed = ({ question }: Request): boolean => entryOf(question as Case) !== undefined;
  return {
    isolate: plan.options.isolate,
    isFailureExpected: (request) => plan.options.updating === 'known-failures' || isListed(request),
    // A flaky case may not fail a second time, so it must be the only suspect the first time.
    isAskedSingly: (request) => exactTimes || isListed(request),
  };
}
