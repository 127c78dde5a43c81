import type { Implementation } from '../config/implementation.js';
import { type Answer, ProblemError } from '../execute/answer.js';
import { Stopped } from '../execute/process/workspace.js';
import { createJudge, type Judge } from '../judge/judge.js';
import { judgedAs } from '../plan/judged-as.js';
import { knownEntryFinder } from '../plan/known-failures.js';
import type { Plan } from '../plan/plan.js';
import { skipReason } from '../plan/support.js';
import type { ImplementationResult } from '../results/types.js';
import { isAskedOf, isProblem, problemOf, type Runner, withRunner } from '../run/runner.js';
import { appliesTo, type Case } from '../suite/case.js';
import { findSuiteFiles } from '../suite/suite-files.js';
import { chooseEdits, skipLocation } from './choose-edits.js';
import type { UpdateSource } from './choose-source.js';
import { meetsExpectation, statesExpectation } from './decide.js';
import { writeEdits } from './write-edits.js';

export interface Update {
  source: ImplementationResult;
  written: Case[];
  /** Cases whose expectation is wrong or missing, and could not be written. */
  left: { testCase: Case; why: string }[];
}

/** Makes the selected cases expect what one implementation answers. */
export async function updateExpectations(plan: Plan, { source, secondOpinion }: UpdateSource): Promise<Update> {
  const cases = updatableCases(plan, source);
  const judge = await createJudge(cases, plan);
  const sourceResult = { name: source.name, version: '' };
  const editPlan = await withRunner(plan, async (runner) => {
    const kept = secondOpinion && (await passedBy(secondOpinion, cases, { plan, runner, judge }));
    const remaining = cases.filter((testCase) => !kept?.has(testCase));
    const chosen = await chooseEdits(remaining, {
      plan,
      source,
      judge,
      ask: (asked) => ask(asked, source, runner, plan),
    });
    // Nothing is written on the word of a comparator that throws after giving its verdict.
    await judge.finish();
    return chosen;
  })
    .catch(problemOf)
    .finally(judge.close);
  if ('kind' in editPlan) return { source: { ...sourceResult, problem: editPlan }, written: [], left: [] };
  if (plan.options.signal?.aborted) throw new Stopped();

  const { edits, wanted, skipReasons } = editPlan;
  for (const [location, obstacle] of writeEdits(edits, plan)) if (obstacle) skipLocation(editPlan, location, obstacle);
  return {
    source: sourceResult,
    written: plan.cases.filter((testCase) => wanted.has(testCase) && !skipReasons.has(testCase)),
    left: plan.cases.flatMap((testCase) => {
      const why = skipReasons.get(testCase);
      return why === undefined ? [] : { testCase, why };
    }),
  };
}

/** Leaves out known failures, whose answers are wrong, and the suites of an extended preset, which are not the user's. */
function updatableCases(plan: Plan, source: Implementation): Case[] {
  const { cases, config, reference } = plan;
  const entryOf = knownEntryFinder(plan, source.name);
  const presetFiles = (config.base?.suites ?? []).flatMap((suite) =>
    suite.kind === 'suite' ? findSuiteFiles(suite) : [],
  );
  const inherited = new Set(presetFiles.map(({ file }) => file));
  return cases.filter((testCase) => {
    const isAnswerable =
      appliesTo(testCase, source.name) || (source === reference && testCase.expectation.kind === 'reference');
    const isSkipped = skipReason(testCase, source) !== undefined;
    return isAnswerable && !isSkipped && !inherited.has(testCase.file) && !entryOf(testCase);
  });
}

/** The cases whose stated expectation an implementation meets. One that cannot run meets none. */
async function passedBy(
  implementation: Implementation,
  cases: readonly Case[],
  { plan, runner, judge }: { plan: Plan; runner: Runner; judge: Judge },
): Promise<Set<Case>> {
  const passed = new Set<Case>();
  const stated = cases.filter((testCase) => statesExpectation(testCase) && isAskedOf(testCase, implementation));
  if (stated.length === 0 || isProblem(await runner.driverOf(implementation, false))) return passed;
  const answers = await ask(stated, implementation, runner, plan).catch(problemOf);
  if ('kind' in answers) return passed;
  const asJudged = judgedAs(plan, implementation);
  for (const [testCase, answer] of answers) {
    if (await meetsExpectation(asJudged(testCase), answer, judge)) passed.add(testCase);
  }
  return passed;
}

/** Throws a `ProblemError` if the implementation fails as a whole, since none of its answers can then be trusted. */
async function ask(
  cases: Case[],
  source: Implementation,
  runner: Runner,
  { options }: Plan,
): Promise<Map<Case, Answer>> {
  const driver = await runner.driverOf(source, true);
  if (isProblem(driver)) throw new ProblemError(driver);
  const answers = new Map<Case, Answer>();
  const requests = cases.map((question, id) => ({ id, question }));
  const problem = await runner.pool.askAll(
    driver,
    requests,
    ({ question }, answer) => answers.set(question, answer),
    options,
  );
  if (problem) throw new ProblemError(problem);
  return answers;
}
