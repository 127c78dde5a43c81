import type { Implementation } from '../config/implementation.js';
import type { Timing } from '../execute/answer.js';
import type { Warning } from '../results/gaps.js';
import { type Outcome, type Problem, SLOWEST_KEPT, type SlowCase } from '../results/types.js';

/** One implementation's part of a run. It fills as the run goes, and progress is read from it. */
export interface ImplementationRun {
  readonly implementation: Implementation;
  phase: 'waiting' | 'building' | 'running' | 'done';
  /** By the case's index in the plan, before known failures are applied. */
  readonly outcomes: (Outcome | undefined)[];
  readonly slowest: SlowCase[];
  readonly warnings: Warning[];
  asked: number;
  /** The cases that are not asked, since their outcomes from an earlier run still hold. */
  recalled: number;
  answered: number;
  /** The indexes of the cases that turn the run red. */
  readonly failing: Set<number>;
  version: string;
  durationMs: number;
  problem: Problem | undefined;
}

export function createRun(implementation: Implementation, cases: number): ImplementationRun {
  return {
    implementation,
    phase: 'waiting',
    outcomes: new Array<Outcome | undefined>(cases).fill(undefined),
    slowest: [],
    warnings: [],
    asked: 0,
    recalled: 0,
    answered: 0,
    failing: new Set(),
    version: '',
    durationMs: 0,
    problem: undefined,
  };
}

/** Keeps the case if it is among the slowest so far. */
export function noteTime({ slowest }: ImplementationRun, id: string, { ms, estimated }: Timing): void {
  const lastKept = slowest[SLOWEST_KEPT - 1];
  if (lastKept && ms <= lastKept.ms) return;
  slowest.push({ id, ms, ...(estimated && { estimated }) });
  slowest.sort((a, b) => b.ms - a.ms).splice(SLOWEST_KEPT);
}
