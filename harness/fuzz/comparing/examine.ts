import { type Answer, isFault } from '../../execute/answer.js';
import type { JudgeOne } from '../../judge/judge.js';
import type { Case } from '../../suite/case.js';
import type { Answered, AskOptions, Drivers } from './drivers.js';
import { type Failure, findFailures } from './failures.js';
import type { Participant } from './participants.js';
import { type Answers, areIdentical } from './sides.js';

/** What is needed to ask the implementations and compare their answers. */
export interface Context {
  participants: readonly Participant[];
  drivers: Drivers;
  judge: JudgeOne;
  /** How long a step may run past its deadline: long enough to see one hang, and to see it again alone. */
  graceMs: number;
  /** Whether a case's input is a JSON object that only carries fields, so that changes must keep it one. */
  hasFields: (testCase: Case) => boolean;
}

/** One input, each answer to it, and the answers that are wrong. */
export interface Examined {
  testCase: Case;
  answers: Answers;
  failures: Failure[];
}

export interface ExamineOptions extends AskOptions {
  /** Return true to keep a case from a participant. */
  isWithheld?: (participant: Participant, testCase: Case) => boolean;
}

/** Asks these participants the cases in one batch, and compares the answers within each group. */
export async function examine(
  cases: readonly Case[],
  participants: readonly Participant[],
  { drivers, judge }: Context,
  options: ExamineOptions,
): Promise<Examined[]> {
  const answers = await collectAnswers(cases, participants, drivers, options);
  const examined = cases.map((testCase, id): Examined => ({ testCase, answers: answers[id] as Answers, failures: [] }));
  const disputed = examined.filter((one) => !isUnanimous(one.answers));
  await Promise.all(disputed.map((one) => addFailures(one, judge)));
  return examined;
}

/** The answers to each case. */
export async function collectAnswers(
  cases: readonly Case[],
  participants: readonly Participant[],
  drivers: Drivers,
  options: ExamineOptions,
): Promise<Map<Participant, Answered>[]> {
  // The participants share the requests, so that each is encoded once.
  const requests = cases.map((question, id) => ({ id, question }));
  const ask = (participant: Participant): Promise<(Answered | undefined)[]> => {
    const given = requests.filter(({ question }) => !options.isWithheld?.(participant, question));
    return drivers.ask(participant, given, options);
  };
  const answersByParticipant = await Promise.all(participants.map(ask));
  return requests.map(({ id }) => {
    const answers = new Map<Participant, Answered>();
    participants.forEach((participant, index) => {
      const answered = answersByParticipant[index]?.[id];
      if (answered) answers.set(participant, answered);
    });
    return answers;
  });
}

async function addFailures({ testCase, answers, failures }: Examined, judge: JudgeOne): Promise<void> {
  const groups = new Set([...answers.keys()].map(({ group }) => group));
  for (const group of groups) {
    const inGroup = new Map([...answers].filter(([participant]) => participant.group === group));
    if (!isUnanimous(inGroup)) failures.push(...(await findFailures(testCase, inGroup, judge)));
  }
}

function isUnanimous(answers: Answers): boolean {
  let first: Answer | undefined;
  for (const { answer } of answers.values()) {
    if (first ? !areIdentical(first, answer) : isFault(answer)) return false;
    first ??= answer;
  }
  return true;
}
