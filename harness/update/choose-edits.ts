import type { Implementation } from '../config/implementation.js';
import type { Answer } from '../execute/answer.js';
import type { Judge } from '../judge/judge.js';
import { judgedAs } from '../plan/judged-as.js';
import type { Plan } from '../plan/plan.js';
import type { Case } from '../suite/case.js';
import { decide, judgeByEdit } from './decide.js';
import { type Location, locationsOf } from './locations.js';
import type { Edit } from './rewrite-suite.js';

export interface EditPlan {
  edits: Map<Location, Edit>;
  /** The cases whose expectation should change, whether or not it can. */
  wanted: Map<Case, Edit>;
  skipReasons: Map<Case, string>;
}

interface EditContext {
  plan: Plan;
  source: Implementation;
  judge: Judge;
  ask: (cases: Case[]) => Promise<Map<Case, Answer>>;
}

type WouldPass = (testCase: Case, edit: Edit, answer: Answer) => Promise<boolean>;

/** Asks the source these cases, and works out what to write where. */
export async function chooseEdits(cases: Case[], { plan, source, judge, ask }: EditContext): Promise<EditPlan> {
  const asJudged = judgedAs(plan, source);
  const wouldPass: WouldPass = async (testCase, edit, answer) =>
    (await judgeByEdit(asJudged(testCase), edit, answer, judge)).status === 'passed';
  const editPlan: EditPlan = { edits: new Map(), wanted: new Map(), skipReasons: new Map() };
  const { edits, wanted, skipReasons } = editPlan;
  const answers = await ask(cases);
  for (const [testCase, answer] of answers) {
    const decision = await decide(asJudged(testCase), answer, source, judge);
    if (decision.kind === 'write') wanted.set(testCase, decision.edit);
    if (decision.kind === 'leave') skipReasons.set(testCase, decision.why);
  }

  // If state leaks between cases, the next run would repeat a wrong answer and pass. So they are asked in reverse too.
  const mayLeak = source.protocol === 'persistent' && !plan.options.isolate && cases.length > 1 && wanted.size > 0;
  const secondAnswers = mayLeak ? await ask([...wanted.keys()].reverse()) : [];
  for (const [testCase, answer] of secondAnswers) {
    if (await wouldPass(testCase, wanted.get(testCase) as Edit, answer)) continue;
    skipReasons.set(
      testCase,
      `${source.name} answered otherwise when asked again; if state leaks between cases, add --isolate`,
    );
  }

  for (const location of locationsOf(plan.loaded.cases)) {
    const owner = location.cases.find((testCase) => wanted.has(testCase));
    const edit = owner && wanted.get(owner);
    if (!edit) continue;
    const obstacle = await findSharingObstacle(location, edit, { ...editPlan, answers, wouldPass });
    if (!obstacle) {
      edits.set(location, edit);
      continue;
    }
    const { other, why } = obstacle;
    if (wanted.has(other) && !skipReasons.has(other)) skipReasons.set(other, sharesWith(owner, 'needs another'));
    skipLocation(editPlan, location, sharesWith(other, why));
  }
  return editPlan;
}

export function skipLocation({ wanted, skipReasons }: EditPlan, { cases }: Location, why: string): void {
  for (const testCase of cases) if (wanted.has(testCase) && !skipReasons.has(testCase)) skipReasons.set(testCase, why);
}

/** An expectation changes only if every case that shares it was answered, and would pass. */
async function findSharingObstacle(
  { cases }: Location,
  edit: Edit,
  { wanted, skipReasons, answers, wouldPass }: EditPlan & { answers: Map<Case, Answer>; wouldPass: WouldPass },
): Promise<{ other: Case; why: string } | undefined> {
  for (const other of cases) {
    if (wanted.has(other) && skipReasons.has(other)) return { other, why: 'has no steady answer' };
    if (wanted.get(other) === edit) continue;
    const answer = answers.get(other);
    if (!answer) return { other, why: 'is not being updated' };
    const isFixed = other.compare === 'regex' || other.readOnly;
    if (isFixed || !(await wouldPass(other, edit, answer))) return { other, why: 'needs another' };
  }
  return undefined;
}

function sharesWith({ id }: Case, why: string): string {
  return `it shares its output with "${id}", which ${why}`;
}
