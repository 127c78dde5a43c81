import type { Status } from '../results/types.js';
import type { Case } from '../suite/case.js';
import type { Hit, Juror, Jury } from './jury.js';

export interface Budget {
  runs: number;
  ms: number;
}

/** One implementation going wrong in one way, and the shortest inputs on which it does. */
export interface Lead {
  juror: Juror;
  status: Status;
  count: number;
  hits: Hit[];
}

/** What the search has done so far; it is read while it changes. */
export interface SearchState {
  inputs: number;
  hits: number;
  ms: number;
  leads: Lead[];
  /** While a batch is under way, `inputs` and `ms` with its share added. */
  live?: (() => { inputs: number; ms: number }) | undefined;
}

const FIRST_BATCH = 16;
const LARGEST_BATCH = 65_536;
const GROWTH = 8;
const HITS_KEPT = 400;
/** Each of these costs a process or a whole timeout. An implementation that has had so many is asked no more. */
const MAX_BREAKDOWNS: Partial<Record<Status, number>> = { timeout: 3, crashed: 40 };

/** Batch sizes depend on the answers alone, never on the clock, unless the budget is one of time. */
export async function search(jury: Jury, nextCase: () => Case, budget: Budget, state: SearchState): Promise<void> {
  const started = performance.now();
  state.live = () => ({ inputs: state.inputs + jury.examinedSoFar, ms: performance.now() - started });
  let size = FIRST_BATCH;
  while (state.inputs < budget.runs && state.ms < budget.ms) {
    const jurors = jury.jurors.filter((juror) => !juror.problem && !isWornOut(juror, state));
    if (jurors.length === 0 || jury.jurors.some((juror) => juror.isReference && !jurors.includes(juror))) return;
    if (jurors.length < jury.jurors.length && jurors.every(({ isReference }) => isReference)) return;

    const affordable = state.inputs === 0 ? size : Math.ceil((state.inputs / state.ms) * (budget.ms - state.ms));
    const cases = Array.from({ length: Math.min(size, budget.runs - state.inputs, affordable) }, nextCase);
    const hits = (await jury.examine(cases, jurors)).filter((hit) => hit !== undefined);
    for (const hit of hits) note(hit, state.leads);
    for (const { hits: kept } of state.leads)
      kept.sort((a, b) => a.testCase.input.length - b.testCase.input.length).splice(HITS_KEPT);
    state.inputs += cases.length;
    state.hits += hits.length;
    state.ms = performance.now() - started;
    const hadBreakdown = hits.some(({ culprits }) =>
      [...culprits.values()].some(({ status }) => MAX_BREAKDOWNS[status]),
    );
    if (!hadBreakdown) size = Math.min(size * GROWTH, LARGEST_BATCH);
  }
}

export function isWornOut(juror: Juror, { leads }: SearchState): boolean {
  return leads.some((lead) => lead.juror === juror && lead.count >= (MAX_BREAKDOWNS[lead.status] ?? Infinity));
}

function note(hit: Hit, leads: Lead[]): void {
  for (const [juror, { status }] of hit.culprits) {
    const lead = leads.find((known) => known.juror === juror && known.status === status);
    if (!lead) leads.push({ juror, status, count: 1, hits: [hit] });
    else {
      lead.count++;
      lead.hits.push(hit);
    }
  }
}
