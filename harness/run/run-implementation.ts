import { type Answer, isFault, type Request } from '../execute/answer.js';
import type { Driver } from '../execute/driver.js';
import { faultOutcome, type Judge } from '../judge/judge.js';
import { applyEntry } from '../known-failures/match.js';
import { type FindEntry, knownEntryFinder } from '../plan/known-entry.js';
import type { Plan } from '../plan/plan.js';
import { isFailure } from '../results/tally.js';
import type { Outcome } from '../results/types.js';
import { failsRun } from '../results/verdict.js';
import type { Case } from '../suite/case.js';
import type { ImplementationRun } from './implementation-run.js';
import type { ReferenceAnswers } from './reference.js';
import { isProblem, problemOf, type Runner, requiresAll } from './runner.js';

/** What the runs of one run share. */
export interface RunContext {
  plan: Plan;
  runner: Runner;
  judge: Judge;
  referenceAnswers: Promise<ReferenceAnswers>;
  /** Time each case by itself, at the cost of a round trip for each. */
  exactTimes: boolean;
}

/** Each costs a process, so only an implementation's first failures are tried again alone. */
const MAX_LEAK_CHECKS = 16;

/** Builds one implementation, asks it the requests, and judges its answers as they come. */
export async function runImplementation(
  run: ImplementationRun,
  requests: Request<Case>[],
  context: RunContext,
): Promise<void> {
  const { plan, runner } = context;
  const driver = await runner.driverOf(run.implementation, requiresAll(plan), () => {
    run.phase = 'building';
  });
  if (isProblem(driver)) run.problem = driver;
  else await new Examination(run, driver, await context.referenceAnswers, context).askAll(requests);
  if (plan.options.bail && failsRun(run.problem)) runner.workspace.stop();
}

class Examination {
  private readonly entryOf: FindEntry;
  private readonly judging = new Set<Promise<void>>();
  private readonly triedAlone = new Set<Request>();

  constructor(
    private readonly run: ImplementationRun,
    private readonly driver: Driver,
    private readonly reference: ReferenceAnswers,
    private readonly context: RunContext,
  ) {
    this.entryOf = knownEntryFinder(context.plan, run.implementation.name);
  }

  async askAll(requests: Request<Case>[]): Promise<void> {
    const { run, driver, context } = this;
    const { isolate, updating } = context.plan.options;
    const isExcused = ({ question }: Request): boolean =>
      updating === 'known-failures' || !!this.entryOf(question as Case);
    const started = performance.now();
    run.phase = 'running';
    try {
      const problem = await context.runner.pool.askAll(
        driver,
        requests,
        (request, answer, timing) => {
          if (timing) run.noteTime(request.question.id, timing);
          this.receive(request, answer);
        },
        { isolate, isExcused, lockstep: context.exactTimes },
      );
      const answeredAll = run.answered + this.judging.size >= requests.length;
      run.problem = problem?.kind === 'gave-up' && answeredAll ? undefined : problem;
    } finally {
      run.durationMs = performance.now() - started;
      run.version = driver.version;
      run.warnings.push(...driver.warnings);
      await Promise.all(this.judging);
    }
    if (driver.askMany && !isolate && !run.problem && requests.length > 1 && run.failing.size > 0) {
      const suspects = requests.filter((request) => run.failing.has(request.id) && this.mayBeLeak(request));
      await Promise.all(suspects.slice(0, MAX_LEAK_CHECKS).map((request) => this.tryAlone(request))).catch(problemOf);
    }
  }

  private receive(request: Request<Case>, answer: Answer): void {
    if (this.context.runner.workspace.stopped) return;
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
    const { run, context } = this;
    if (!run.outcomes[id]) run.answered++;
    run.outcomes[id] = outcome;
    if (!isFailure(applyEntry(outcome, this.entryOf(question)).status)) return;
    run.failing.add(id);
    if (context.plan.options.bail) context.runner.workspace.stop();
  }

  private mayBeLeak(request: Request<Case>): boolean {
    const wasJudged = !('status' in this.reference.standardFor(request));
    return wasJudged && !this.triedAlone.has(request) && this.run.outcomes[request.id]?.status !== 'passed';
  }

  private async tryAlone(request: Request<Case>): Promise<void> {
    await this.compareWithAlone(request, await this.context.runner.pool.askAlone(this.driver, request));
  }

  private async compareWithAlone(request: Request<Case>, alone: Answer): Promise<void> {
    this.triedAlone.add(request);
    const passesAlone = (await this.judge(request, alone)).status === 'passed';
    const outcome = this.run.outcomes[request.id];
    if (!outcome) return;
    // Only in a process of its own can a driver's stderr be tied to one case.
    const learned = passesAlone ? { passesAlone } : !outcome.stderr && alone.stderr && { stderr: alone.stderr };
    this.run.outcomes[request.id] = { ...outcome, ...learned };
  }
}
