import type { Request } from '../execute/answer.js';
import { acceptanceWarnings } from '../execute/blame/start-check.js';
import type { Driver } from '../execute/driver.js';
import type { Judge } from '../judge/judge.js';
import { knownEntryFinder } from '../plan/known-failures.js';
import type { Plan } from '../plan/plan.js';
import { gradeOf, statusInfo } from '../results/statuses.js';
import { failsRun } from '../results/verdict.js';
import type { Case } from '../suite/case.js';
import type { ImplementationRun } from './implementation-run.js';
import { answerJudge } from './judge-answer.js';
import { collectOutcomes, type OutcomeCollector } from './outcomes.js';
import type { ReferenceAnswers } from './reference.js';
import { batchOptionsFor, isProblem, problemOf, type Runner, requiresAll } from './runner.js';
import { wrapperAdvice } from './wrapper-advice.js';

/** What the implementations of one run share. */
export interface RunContext {
  plan: Plan;
  runner: Runner;
  judge: Judge;
  referenceAnswers: Promise<ReferenceAnswers>;
  /** Time each case by itself, at the cost of a round trip for each. */
  exactTimes: boolean;
  /** Ends the whole run early. */
  stop: () => void;
}

/** Each costs a process, so only an implementation's first failures are tried again alone. */
const MAX_LEAK_CHECKS = 16;

/** Builds one implementation, asks it the requests, and judges its answers as they come. */
export async function runImplementation(
  run: ImplementationRun,
  requests: Request<Case>[],
  context: RunContext,
): Promise<void> {
  const { plan, runner, stop } = context;
  const driver = await runner.driverOf(run.implementation, requiresAll(plan), () => {
    run.phase = 'building';
  });
  if (isProblem(driver)) run.problem = driver;
  else await askAndJudge(run, driver, requests, context);
  if (plan.options.bail && (failsRun(run.problem) || run.failing.size > 0)) stop();
}

async function askAndJudge(
  run: ImplementationRun,
  driver: Driver,
  requests: Request<Case>[],
  { plan, runner, judge, referenceAnswers, exactTimes, stop }: RunContext,
): Promise<void> {
  const { implementation } = run;
  const { bail, isolate } = plan.options;
  const sharesProcesses = driver.persistent !== undefined && !isolate;
  const reference = await referenceAnswers;
  const outcomes = collectOutcomes(run, {
    judgeAnswer: answerJudge(implementation, { plan, judge, reference }),
    entryOf: knownEntryFinder(plan, implementation.name),
    onFailure(status) {
      // A known failure that gave the right answer may still turn out to break its process, and so fail as listed.
      const mayStillFailAsListed = sharesProcesses && statusInfo(status).answer === 'right';
      if (bail && !mayStillFailAsListed) stop();
    },
  });

  const isReference = implementation === plan.reference;
  const started = performance.now() - (isReference ? reference.durationMs : 0);
  run.phase = 'running';
  try {
    const unasked = isReference ? receiveOwnAnswers(requests, reference, outcomes) : requests;
    const options = batchOptionsFor(plan, implementation, exactTimes);
    run.problem = await runner.pool.askAll(driver, unasked, outcomes.receive, options);
  } finally {
    run.durationMs = performance.now() - started;
    run.version = driver.version;
    run.warnings.push(...driver.warnings);
    await outcomes.allJudged();
  }
  if (run.problem || runner.workspace.stopped) return;
  if (run.recalled === 0) run.warnings.push(...acceptanceWarnings(implementation.name, outcomes.replies));
  run.warnings.push(...wrapperAdvice(run, plan.cases));
  if (!sharesProcesses || requests.length === 1) return;

  // A case that fails here but passes in a process of its own shows that state leaks between cases.
  const suspects = requests.filter((request) => mayBeLeak(request, run, outcomes)).slice(0, MAX_LEAK_CHECKS);
  await Promise.all(
    suspects.map(async (request) => outcomes.addAlone(request, await runner.pool.askAlone(driver, request))),
  ).catch(problemOf);
}

/** Reuses what the reference said to the cases with no expectation. Returns the requests that remain. */
function receiveOwnAnswers(
  requests: readonly Request<Case>[],
  { answers }: ReferenceAnswers,
  outcomes: OutcomeCollector,
): Request<Case>[] {
  for (const request of requests) {
    const given = answers.get(request);
    if (given) outcomes.receive(request, given.answer, { timing: given.timing });
  }
  return requests.filter(({ question }) => question.expectation.kind !== 'reference');
}

function mayBeLeak(request: Request<Case>, run: ImplementationRun, { triedAlone }: OutcomeCollector): boolean {
  const outcome = run.outcomes[request.id];
  if (!outcome || !run.failing.has(request.id) || triedAlone.has(request)) return false;
  return gradeOf(outcome.status) !== 'passed' && !outcome.blame;
}
