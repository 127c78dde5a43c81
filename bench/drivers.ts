import { prepareLaunch } from '../harness/execute/build/prepare.js';
import { Pool } from '../harness/execute/pool.js';
import { hostFrom } from '../harness/execute/process/host.js';
import { Workspace } from '../harness/execute/process/workspace.js';
import { type Plan, planRun } from '../harness/plan/plan.js';
import { shellQuote } from '../harness/support/shell-quote.js';
import { BENCH_ENV } from './measure.js';

/** A built driver, to run without the harness. */
export interface BareDriver {
  /** Shell commands that enter its folder and environment. */
  setUp: string;
  command: string[];
}

export function terracePlan(): Plan {
  return planRun({ preset: 'terrace' }, hostFrom(BENCH_ENV));
}

export async function bareDrivers({ implementations, host }: Plan): Promise<BareDriver[]> {
  const options = { host, workspace: new Workspace(), pool: new Pool(undefined, implementations.length) };
  try {
    return await Promise.all(
      implementations.map(async (implementation) => {
        const { command, cwd, env } = await prepareLaunch(implementation, options);
        const exports = Object.keys(implementation.env).map((name) => shellQuote(['export', `${name}=${env[name]}`]));
        return { setUp: [shellQuote(['cd', cwd]), ...exports].join('\n'), command };
      }),
    );
  } finally {
    options.workspace.dispose();
  }
}
