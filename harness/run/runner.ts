import type { Implementation } from '../config/config.js';
import { ProblemError } from '../execute/answer.js';
import { type Machine, placeOf, prepareDriver } from '../execute/build/prepare.js';
import { findMissingTool } from '../execute/build/toolchain.js';
import type { Driver } from '../execute/driver.js';
import { Pool } from '../execute/pool.js';
import { Workspace } from '../execute/process/workspace.js';
import { hasCustomImplementation } from '../plan/custom-implementation.js';
import type { Plan } from '../plan/plan.js';
import type { Problem } from '../results/types.js';
import { ConformError, type Diagnostic, throwIfAny } from '../support/errors.js';

/** The processes of one run. Each implementation is prepared once, however many parts of the run ask for it. */
export class Runner {
  readonly pool: Pool;
  readonly workspace = new Workspace();
  private readonly drivers = new Map<Implementation, Promise<Driver | Problem>>();

  constructor(private readonly plan: Plan) {
    this.pool = new Pool(plan.options.jobs, plan.implementations.length);
  }

  /** The driver, or why there is none. A missing toolchain that is `needed` is an error instead. */
  async driverOf(implementation: Implementation, needed: boolean, onBuild?: () => void): Promise<Driver | Problem> {
    const machine: Machine = { host: this.plan.host, workspace: this.workspace, pool: this.pool };
    const preparing =
      this.drivers.get(implementation) ?? prepareDriver(implementation, machine, onBuild).catch(problemOf);
    this.drivers.set(implementation, preparing);
    const prepared = await preparing;
    if (needed && isProblem(prepared) && prepared.kind === 'missing-toolchain') {
      throw new ConformError(requiredToolchain(implementation, prepared));
    }
    return prepared;
  }
}

/** Runs `work` on a runner that the plan's signal stops, and that leaves nothing behind. */
export async function withRunner<Result>(plan: Plan, work: (runner: Runner) => Promise<Result>): Promise<Result> {
  if (requiresAll(plan)) {
    const missing = plan.implementations.flatMap((implementation) => {
      const problem = findMissingTool(implementation, placeOf(implementation, plan.host));
      return problem ? requiredToolchain(implementation, problem) : [];
    });
    throwIfAny(missing);
  }
  const runner = new Runner(plan);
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

function requiredToolchain({ name }: Implementation, { message }: Problem): Diagnostic {
  return { cause: `this run needs ${name}, but its toolchain is missing`, fix: message };
}
