import { Stopped } from '../execute/process/workspace.js';
import { createJudge } from '../judge/judge.js';
import type { Plan } from '../plan/plan.js';
import type { ImplementationResult } from '../results/types.js';
import { isProblem, type Runner, requiresAll, withRunner } from '../run/runner.js';
import { ConformError } from '../support/errors.js';
import { type Discovery, distil } from './distil.js';
import { type InputOptions, inputSource } from './inputs.js';
import { type Juror, Jury } from './jury.js';
import { type Budget, isWornOut, type SearchState, search } from './search.js';

/** A fuzzing run. It fills as the run goes, and progress is read from it. */
export interface Campaign extends SearchState {
  phase: 'building' | 'searching' | 'shrinking';
  discoveries: Discovery[];
  /** Those that could not take part, or could not go on. */
  troubled: ImplementationResult[];
  /** The names of those that took part. */
  compared: string[];
  /** Those that broke down so often that they were asked no more. */
  wornOut: string[];
}

export function newCampaign(): Campaign {
  return {
    phase: 'building',
    inputs: 0,
    hits: 0,
    ms: 0,
    leads: [],
    discoveries: [],
    troubled: [],
    compared: [],
    wornOut: [],
  };
}

/** Searches for inputs on which the plan's implementations differ, crash or hang, and shrinks them. */
export async function fuzz(plan: Plan, options: InputOptions & Budget, campaign: Campaign): Promise<void> {
  const nextCase = await inputSource(plan, options);
  const judge = await createJudge(plan.cases, plan);
  await withRunner(plan, async (runner) => {
    const jurors = await seatJurors(plan, runner, campaign);
    const jury = new Jury(jurors, runner.pool, judge);
    campaign.compared = jurors.map(({ name }) => name);
    campaign.phase = 'searching';
    await search(jury, nextCase, options, campaign);
    campaign.wornOut = jurors.filter((juror) => isWornOut(juror, campaign)).map(({ name }) => name);
    campaign.phase = 'shrinking';
    for (const lead of campaign.leads) await distil(lead, jury, campaign.discoveries);
    for (const { name, problem } of jurors) if (problem) campaign.troubled.push({ name, version: '', problem });
  })
    .catch((error: unknown) => {
      if (!(error instanceof Stopped)) throw error;
      // What was not shrunk in time is kept as it was found.
      for (const { juror, status, hits } of campaign.leads) {
        const isTold = campaign.discoveries.some(({ culprits }) => culprits.get(juror)?.status === status);
        if (!isTold) campaign.discoveries.push(...hits.slice(0, 1));
      }
    })
    .finally(judge.close);
}

async function seatJurors(plan: Plan, runner: Runner, { troubled }: Campaign): Promise<Juror[]> {
  const { reference } = plan;
  const implementations = [...new Set([...(reference ? [reference] : []), ...plan.implementations])];
  const drivers = await Promise.all(
    implementations.map((one) => runner.driverOf(one, one === reference || requiresAll(plan))),
  );
  const jurors: Juror[] = [];
  for (const [index, driver] of drivers.entries()) {
    const implementation = implementations[index];
    const name = implementation?.name ?? '';
    if (isProblem(driver)) troubled.push({ name, version: '', problem: driver });
    else jurors.push({ name, driver, isReference: implementation === reference });
  }
  const skipped = troubled.filter(({ problem }) => problem?.kind === 'missing-toolchain');
  if (skipped.length < plan.implementations.length) return jurors;
  throw new ConformError(
    skipped.map(({ name, problem }) => ({ cause: `${name} cannot be fuzzed`, fix: problem?.message ?? '' })),
  );
}
