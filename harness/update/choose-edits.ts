import type { Implementation } from '../config/config.js';
import type { Answer } from '../execute/answer.js';
import type { Judge } from '../judge/judge.js';
import { judgedAs } from '../plan/judged-as.js';
import type { Plan } from '../plan/plan.js';
import type { Case } from '../suite/case.js';
import { decide, judgeByEdit } from './decide.js';
import { type Place, placesOf } from './places.js';
import type { Edit } from './rewrite-suite.js';

export interface Choice {
  edits: Map<Place, Edit>;
  /** The cases whose expectation should change, whether or not it can. */
  wanted: Map<Case, Edit>;
  whyLeft: Map<Case, string>;
}

interface Choosing {
  plan: Plan;
  source: Implementation;
  judge: Judge;
  ask: (cases: Case[]) => Promise<Map<Case, Answer>>;
}

type WouldPass = (testCase: Case, edit: Edit, answer: Answer) => Promise<boolean>;

/** Asks the source these cases, and works out what to write where. */
export async function chooseEdits(cases: Case[], { plan, source, judge, ask }: Choosing): Promise<Choice> {
  const asJudged = judgedAs(plan, source);
  const wouldPass: WouldPass = async (testCase, edit, answer) =>
    (await judgeByEdit(asJudged(testCase), edit, answer, judge)).status === 'passed';
  const choice: Choice = { edits: new Map(), wanted: new Map(), whyLeft: new Map() };
  const { edits, wanted, whyLeft } = choice;
  const answers = await ask(cases);
  for (const [testCase, answer] of answers) {
    const decision = await decide(asJudged(testCase), answer, source, judge);
    if (decision.kind === 'write') wanted.set(testCase, decision.edit);
    if (decision.kind === 'leave') whyLeft.set(testCase, decision.why);
  }

  // An answer that is due to an earlier case would be repeated by the run that follows, and pass.
  const mayLeak = source.protocol === 'persistent' && !plan.options.isolate && cases.length > 1 && wanted.size > 0;
  const secondAnswers = mayLeak ? await ask([...wanted.keys()].reverse()) : [];
  for (const [testCase, answer] of secondAnswers) {
    if (await wouldPass(testCase, wanted.get(testCase) as Edit, answer)) continue;
    whyLeft.set(
      testCase,
      `${source.name} answered otherwise when asked again; if state leaks between cases, add --isolate`,
    );
  }

  for (const place of placesOf(plan.loaded.cases)) {
    const edit = place.cases.map((testCase) => wanted.get(testCase)).find(Boolean);
    if (!edit) continue;
    const objection = await sharingObjection(place, edit, { ...choice, answers, wouldPass });
    if (objection) leavePlace(choice, place, objection);
    else edits.set(place, edit);
  }
  return choice;
}

export function leavePlace({ wanted, whyLeft }: Choice, { cases }: Place, why: string): void {
  for (const testCase of cases) if (wanted.has(testCase) && !whyLeft.has(testCase)) whyLeft.set(testCase, why);
}

/** An expectation changes only if every case that shares it was answered, and would pass. */
async function sharingObjection(
  { cases }: Place,
  edit: Edit,
  { wanted, whyLeft, answers, wouldPass }: Choice & { answers: Map<Case, Answer>; wouldPass: WouldPass },
): Promise<string | undefined> {
  for (const other of cases) {
    const shares = `it shares its output with "${other.id}", which`;
    if (wanted.has(other) && whyLeft.has(other)) return `${shares} has no steady answer`;
    if (wanted.get(other) === edit) continue;
    const answer = answers.get(other);
    if (!answer) return `${shares} is not being updated`;
    const isFixed = other.compare === 'regex' || other.readOnly;
    if (isFixed || !(await wouldPass(other, edit, answer))) return `${shares} needs another`;
  }
  return undefined;
}
