import type { Implementation } from '../config/config.js';
import type { Timing } from '../execute/answer.js';
import { type Outcome, type Problem, SLOWEST_KEPT, type SlowCase } from '../results/types.js';

/** One implementation's part of a run. It fills as the run goes, and progress is read from it. */
export class ImplementationRun {
  phase: 'waiting' | 'building' | 'running' | 'done' = 'waiting';
  /** By the case's place in the plan, before known failures are applied. */
  readonly outcomes: (Outcome | undefined)[];
  readonly slowest: SlowCase[] = [];
  readonly warnings: string[] = [];
  asked = 0;
  answered = 0;
  /** The places of the cases that turn the run red. */
  readonly failing = new Set<number>();
  version = '';
  durationMs = 0;
  problem: Problem | undefined;

  constructor(
    readonly implementation: Implementation,
    cases: number,
  ) {
    this.outcomes = new Array<Outcome | undefined>(cases).fill(undefined);
  }

  noteTime(id: string, { ms, estimated }: Timing): void {
    if (ms <= (this.slowest[SLOWEST_KEPT - 1]?.ms ?? -1)) return;
    this.slowest.push({ id, ms, ...(estimated && { estimated }) });
    this.slowest.sort((a, b) => b.ms - a.ms).splice(SLOWEST_KEPT);
  }
}
