import { type Answer, isFault, type Request } from '../execute/answer.js';
import type { Driver } from '../execute/driver.js';
import { faultOutcome, type Judge } from '../judge/judge.js';
import { applyEntry } from '../known-failures/match.js';
import { isFailure } from '../results/tally.js';
import type { Outcome } from '../results/types.js';
import { failsRun } from '../results/verdict.js';
import type { Case } from '../suite/case.js';
import type { Column } from './column.js';
import { type FindEntry, knownEntryFinder } from './known-entry.js';
import type { Plan } from './plan.js';
import type { ReferenceAnswers } from './reference.js';
import { isProblem, problemOf, requiresAll, type Stage } from './stage.js';

/** What the columns of one run share. */
export interface RunContext {
  plan: Plan;
  stage: Stage;
  judge: Judge;
  referenceAnswers: Promise<ReferenceAnswers>;
  /** Time each case by itself, at the cost of a round trip for each. */
  exactTimes: boolean;
}

/** Each costs a process, so only an implementation's first failures are tried again alone. */
const MOST_LEAK_CHECKS = 16;

/** Builds one implementation, asks it the requests, and judges its answers as they come. */
export async function fillColumn(column: Column, requests: Request<Case>[], context: RunContext): Promise<void> {
  const { plan, stage } = context;
  const driver = await stage.driverOf(column.implementation, requiresAll(plan), () => {
    column.phase = 'building';
  });
  if (isProblem(driver)) column.problem = driver;
  else await new Examination(column, driver, await context.referenceAnswers, context).run(requests);
  if (plan.options.bail && failsRun(column.problem)) stage.workspace.stop();
}

class Examination {
  private readonly entryOf: FindEntry;
  private readonly judging = new Set<Promise<void>>();
  private readonly triedAlone = new Set<Request>();

  constructor(
    private readonly column: Column,
    private readonly driver: Driver,
    private readonly reference: ReferenceAnswers,
    private readonly context: RunContext,
  ) {
    this.entryOf = knownEntryFinder(context.plan, column.implementation.name);
  }

  async run(requests: Request<Case>[]): Promise<void> {
    const { column, driver, context } = this;
    const { isolate, updating } = context.plan.options;
    const isExcused = ({ question }: Request): boolean =>
      updating === 'known-failures' || !!this.entryOf(question as Case);
    const started = performance.now();
    column.phase = 'running';
    try {
      const problem = await context.stage.pool.askAll(
        driver,
        requests,
        (request, answer, timing) => {
          if (timing) column.noteTime(request.question.id, timing);
          this.receive(request, answer);
        },
        { isolate, isExcused, lockstep: context.exactTimes },
      );
      const answeredAll = column.answered + this.judging.size >= requests.length;
      column.problem = problem?.kind === 'gave-up' && answeredAll ? undefined : problem;
    } finally {
      column.durationMs = performance.now() - started;
      column.version = driver.version;
      column.warnings.push(...driver.warnings);
      await Promise.all(this.judging);
    }
    if (driver.askMany && !isolate && !column.problem && requests.length > 1 && column.failing.size > 0) {
      const suspects = requests.filter((request) => column.failing.has(request.id) && this.mayBeLeak(request));
      await Promise.all(suspects.slice(0, MOST_LEAK_CHECKS).map((request) => this.tryAlone(request))).catch(problemOf);
    }
  }

  private receive(request: Request<Case>, answer: Answer): void {
    if (this.context.stage.workspace.stopped) return;
    const outcome = this.judge(request, answer);
    const alone = isFault(answer) ? answer.alone : undefined;
    if (!alone && !(outcome instanceof Promise)) {
      this.record(request, outcome);
      return;
    }
    const judged = (async () => {
      this.record(request, outcome instanceof Promise ? await outcome : outcome);
      if (alone) await this.compareWithAlone(request, alone);
    })().finally(() => this.judging.delete(judged));
    this.judging.add(judged);
  }

  private judge(request: Request<Case>, answer: Answer): Outcome | Promise<Outcome> {
    const standard = this.reference.standardFor(request);
    if (!('status' in standard)) return this.context.judge(standard, answer);
    // There is nothing to compare with, but a fault speaks for itself.
    return isFault(answer) ? faultOutcome(answer) : standard;
  }

  private record({ id, question }: Request<Case>, outcome: Outcome): void {
    const { column, context } = this;
    if (!column.outcomes[id]) column.answered++;
    column.outcomes[id] = outcome;
    if (!isFailure(applyEntry(outcome, this.entryOf(question)).status)) return;
    column.failing.add(id);
    if (context.plan.options.bail) context.stage.workspace.stop();
  }

  private mayBeLeak(request: Request<Case>): boolean {
    const wasJudged = !('status' in this.reference.standardFor(request));
    return wasJudged && !this.triedAlone.has(request) && this.column.outcomes[request.id]?.status !== 'passed';
  }

  private async tryAlone(request: Request<Case>): Promise<void> {
    await this.compareWithAlone(request, await this.context.stage.pool.askAlone(this.driver, request));
  }

  private async compareWithAlone(request: Request<Case>, alone: Answer): Promise<void> {
    this.triedAlone.add(request);
    const passesAlone = (await this.judge(request, alone)).status === 'passed';
    const outcome = this.column.outcomes[request.id];
    if (!outcome) return;
    // Only in a process of its own can a driver's stderr be tied to one case.
    const learned = passesAlone ? { passesAlone } : !outcome.stderr && alone.stderr && { stderr: alone.stderr };
    this.column.outcomes[request.id] = { ...outcome, ...learned };
  }
}
