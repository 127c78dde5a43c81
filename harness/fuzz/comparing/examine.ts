import type { Judge } from '../../judge/judge.js';
import type { Case } from '../../suite/case.js';
import type { Answered, AskOptions, Drivers } from './drivers.js';
import { type Answers, areAlike, type Failure, failuresAmong } from './failures.js';
import type { Participant } from './participants.js';

/** What the parts of a fuzzing run share. */
export interface Context {
  participants: readonly Participant[];
  drivers: Drivers;
  judge: Judge;
  /** How long a step may run past its deadline: enough to see one hang, and to see it again alone. */
  graceMs: number;
}

export interface Examined {
  testCase: Case;
  answers: Answers;
  failures: Failure[];
}

export interface ExamineOptions extends AskOptions {
  /** Keeps a case from one participant. */
  withholds?: (participant: Participant, testCase: Case) => boolean;
}

/** Asks these participants the cases in one batch, and compares the answers within each group. */
export async function examine(
  cases: readonly Case[],
  asked: readonly Participant[],
  { drivers, judge }: Context,
  options: ExamineOptions,
): Promise<Examined[]> {
  const examined = cases.map((testCase) => ({
    testCase,
    answers: new Map<Participant, Answered>(),
    failures: [] as Failure[],
  }));
  const shares = await Promise.all(
    asked.map(async (participant) => {
      const share = examined.filter(({ testCase }) => !options.withholds?.(participant, testCase));
      const questions = share.map(({ testCase }) => testCase);
      return { participant, share, answers: await drivers.ask(participant, questions, options) };
    }),
  );
  for (const { participant, share, answers } of shares) {
    for (const [index, answered] of answers.entries()) if (answered) share[index]?.answers.set(participant, answered);
  }
  const judging = examined
    .filter(({ answers }) => !isUnanimous(answers))
    .map(async ({ testCase, answers, failures }) => {
      for (const group of new Set([...answers.keys()].map((participant) => participant.group))) {
        const own = new Map([...answers].filter(([participant]) => participant.group === group));
        if (!isUnanimous(own)) failures.push(...(await failuresAmong(testCase, own, judge)));
      }
    });
  await Promise.all(judging);
  return examined;
}

function isUnanimous(answers: Answers): boolean {
  const [first] = answers.values();
  for (const { answer } of answers.values()) if (!areAlike(first?.answer ?? answer, answer)) return false;
  return true;
}
