import type { Implementation } from '../config/config.js';
import type { Answer } from '../execute/answer.js';
import { Stopped } from '../execute/process/workspace.js';
import { createJudge, type Judge } from '../judge/judge.js';
import { judgedAs } from '../plan/judged-as.js';
import { knownEntryFinder } from '../plan/known-entry.js';
import type { Plan } from '../plan/plan.js';
import { skipReason } from '../plan/support.js';
import type { ImplementationResult, Problem } from '../results/types.js';
import { isProblem, withRunner } from '../run/runner.js';
import { appliesTo, type Case } from '../suite/case.js';
import { findSuiteFiles } from '../suite/load.js';
import { decide, judgeByEdit } from './decide.js';
import { type Place, placesOf } from './places.js';
import type { Edit } from './rewrite-suite.js';
import { writeEdits } from './write-edits.js';

export interface Update {
  source: ImplementationResult;
  written: Case[];
  /** Cases whose expectation is wrong or missing, and could not be written. */
  left: { testCase: Case; why: string }[];
}

type Answers = Map<Case, Answer>;

/** Makes the selected cases expect what one implementation answers. */
export async function updateExpectations(plan: Plan, source: Implementation): Promise<Update> {
  const cases = updatableCases(plan, source);
  const judge = await createJudge(cases, plan);
  try {
    const answers: Answers = new Map();
    const problem = await ask(plan, source, cases, answers);
    const update = problem ? { written: [], left: [] } : await record(plan, source, answers, judge);
    return { source: { name: source.name, version: '', problem }, ...update };
  } finally {
    judge.close();
  }
}

/** A known failure's answer is known to be wrong, and the suites of an extended preset are not the user's. */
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

function ask(plan: Plan, source: Implementation, cases: Case[], answers: Answers): Promise<Problem | undefined> {
  return withRunner(plan, async (runner) => {
    const driver = await runner.driverOf(source, true);
    if (isProblem(driver)) return driver;
    const requests = cases.map((question, id) => ({ id, question }));
    return runner.pool.askAll(driver, requests, ({ question }, answer) => answers.set(question, answer), plan.options);
  });
}

async function record(
  plan: Plan,
  source: Implementation,
  answers: Answers,
  judge: Judge,
): Promise<Omit<Update, 'source'>> {
  const asJudged = judgedAs(plan, source);
  const wanted = new Map<Case, Edit>();
  const whyLeft = new Map<Case, string>();
  for (const [testCase, answer] of answers) {
    const decision = await decide(asJudged(testCase), answer, source, judge);
    if (decision.kind === 'write') wanted.set(testCase, decision.edit);
    if (decision.kind === 'leave') whyLeft.set(testCase, decision.why);
  }

  /** An expectation changes only if every case that shares it was answered, and would pass. */
  const objectionTo = async (edit: Edit, { cases }: Place): Promise<string | undefined> => {
    for (const other of cases.filter((testCase) => wanted.get(testCase) !== edit)) {
      const answer = answers.get(other);
      const shares = `it shares its output with "${other.id}", which`;
      if (!answer) return `${shares} is not being updated`;
      const isPattern = other.compare === 'regex';
      const passes = !isPattern && (await judgeByEdit(asJudged(other), edit, answer, judge)).status === 'passed';
      if (!passes || other.readOnly) return `${shares} needs another`;
    }
    return undefined;
  };
  const leaveAll = ({ cases }: Place, why: string): void => {
    for (const testCase of cases) if (wanted.has(testCase)) whyLeft.set(testCase, why);
  };
  const edits = new Map<Place, Edit>();
  for (const place of placesOf(plan.loaded.cases)) {
    const edit = place.cases.map((testCase) => wanted.get(testCase)).find(Boolean);
    const objection = edit && (await objectionTo(edit, place));
    if (objection) leaveAll(place, objection);
    else if (edit) edits.set(place, edit);
  }

  if (plan.options.signal?.aborted) throw new Stopped();
  for (const [place, objection] of writeEdits(edits, plan)) if (objection) leaveAll(place, objection);
  return {
    written: plan.cases.filter((testCase) => wanted.has(testCase) && !whyLeft.has(testCase)),
    left: plan.cases.flatMap((testCase) => {
      const why = whyLeft.get(testCase);
      return why === undefined ? [] : { testCase, why };
    }),
  };
}
