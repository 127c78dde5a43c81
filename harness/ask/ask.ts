import type { Implementation } from '../config/implementation.js';
import { type Answer, isBreakdown } from '../execute/answer.js';
import {
  type Answered,
  type AskOptions,
  abortAfter,
  type Drivers,
  startDrivers,
  whyNotAsked,
} from '../fuzz/comparing/drivers.js';
import { collectAnswers } from '../fuzz/comparing/examine.js';
import { type Participant, prepareParticipants } from '../fuzz/comparing/participants.js';
import { shortTimeout } from '../fuzz/shrinking/retry.js';
import { shrink } from '../fuzz/shrinking/shrink.js';
import { batchSizeFor } from '../fuzz/shrinking/shrink-failure.js';
import { createJudge, type JudgeOne } from '../judge/judge.js';
import type { Plan } from '../plan/plan.js';
import { failsRun, type Verdict } from '../results/verdict.js';
import { withRunner } from '../run/runner.js';
import type { Case } from '../suite/case.js';
import { addDifferences, differInSameWay, type Grouped, groupAnswers, isDisputed } from './groups.js';
import { type Form, questionFor } from './questions.js';

export interface AskRequest {
  forms: readonly Form[];
  input: Buffer;
  /** How long to shrink for. Without it, the input is asked as it is. */
  shrinkMs: number | undefined;
  /** It is asked even if it is not selected, since a saved case expects its answer. */
  expected: Implementation | undefined;
  onProgress: (text: string) => void;
}

export interface KeyResult extends Grouped {
  form: Form;
  notAsked: { name: string; reason: string }[];
  expectedAnswer: Answer | undefined;
}

export interface Asked {
  /** The input that the results are for. */
  input: Buffer;
  /** How shrinking ended, if it was asked for. */
  shrinking?: 'done' | 'unfinished' | 'nothing-differs';
  participants: Participant[];
  keys: KeyResult[];
}

interface Context {
  /** Those that are selected, and so are shown. */
  participants: Participant[];
  expected: Participant | undefined;
  drivers: Drivers;
  judge: JudgeOne;
  /** The faults that showed only when a process ended, as a leak does. */
  lateFaults: { participant: Participant; question: Case; answered: Answered }[];
}

/** Asks every selected implementation one input under each key, and groups the answers. */
export async function ask(given: Plan, request: AskRequest): Promise<Asked> {
  const { forms, input, shrinkMs, expected, onProgress } = request;
  const implementations = [...new Set([...given.implementations, ...(expected ? [expected] : [])])];
  // `only-tags` says which of the suite's cases are for an implementation. An input with no tag is for all of them.
  const untagged = implementations.map((one) => (given.options.tags?.length ? one : { ...one, onlyTags: [] }));
  const plan = { ...given, implementations: untagged, reference: undefined };
  const models = forms.map(({ model }) => model);
  // Nobody has said yet which answer is the wrong one.
  const judge = await createJudge(models, { ...plan, wordsForDifference: 'it differs' });
  return withRunner(plan, async (runner) => {
    onProgress('building');
    const all = await prepareParticipants(plan, runner);
    const lateFaults: Context['lateFaults'] = [];
    const drivers = startDrivers(all, runner.pool, (participant, question, answered) =>
      lateFaults.push({ participant, question, answered }),
    );
    const participants = all.slice(0, given.implementations.length);
    const context = {
      participants,
      expected: expected && all[implementations.indexOf(expected)],
      drivers,
      judge,
      lateFaults,
    };
    onProgress('asking');
    const asked: Asked = { input, participants, keys: await askKeys(forms, input, context) };
    const result = shrinkMs === undefined ? asked : await shrinkAsked(asked, shrinkMs, context, onProgress);
    for (const key of result.keys) await addDifferences(key, judge);
    await judge.finish();
    runner.workspace.assertRunning();
    return result;
  }).finally(judge.close);
}

/** It passes only if every implementation that could run gave the same reply under every key. */
export function askVerdict({ keys, participants }: Asked): Verdict {
  if (keys.every(({ groups }) => groups.length === 0)) return 'untrusted';
  return keys.some(isDisputed) || participants.some(({ problem }) => failsRun(problem)) ? 'failed' : 'passed';
}

/** The processes are ended afterwards, so that a fault at their exit counts too. */
async function askKeys(forms: readonly Form[], input: Buffer, context: Context): Promise<KeyResult[]> {
  const { participants, expected, drivers, judge, lateFaults } = context;
  const questions = forms.map((form) => questionFor(form, input));
  const until = abortAfter(Infinity);
  const asked = [...new Set([...participants, ...(expected ? [expected] : [])])];
  const answersByKey = await collectAnswers(questions, asked, drivers, { until, oneAtATime: true });
  await drivers.close(until);
  for (const { participant, question, answered } of lateFaults) {
    answersByKey[questions.indexOf(question)]?.set(participant, answered);
  }

  const results = answersByKey.map(async (answers, index): Promise<KeyResult> => {
    const question = questions[index] as Case;
    const expectedAnswer = expected && answers.get(expected)?.answer;
    const shown = new Map([...answers].filter(([participant]) => participants.includes(participant)));
    const notAsked = participants.flatMap((participant) => {
      const reason = whyNotAsked(participant, question);
      return reason === undefined ? [] : { name: participant.name, reason };
    });
    return { ...(await groupAnswers(question, shown, judge)), form: forms[index] as Form, notAsked, expectedAnswer };
  });
  return Promise.all(results);
}

/** Shrinks the input for as long as the implementations differ as they did, under every key where they did. */
async function shrinkAsked(
  asked: Asked,
  ms: number,
  context: Context,
  onProgress: AskRequest['onProgress'],
): Promise<Asked> {
  const disputed = asked.keys.filter(isDisputed);
  const [first] = disputed;
  if (!first) return { ...asked, shrinking: 'nothing-differs' };

  const { participants, drivers, judge, lateFaults } = context;
  const members = disputed.flatMap(({ groups }) => groups.flatMap((group) => group.members));
  const hanging = members.find(({ answer }) => answer.kind === 'timeout')?.participant;
  const timeout = hanging && shortTimeout(hanging, hanging.implementation.timeout);
  const breaksDown = members.some(({ answer }) => isBreakdown(answer));
  const options: AskOptions = { until: abortAfter(ms), oneAtATime: breaksDown, isolate: lateFaults.length > 0 };

  const findFailing = async (candidates: Case[]): Promise<number> => {
    let remaining = [...candidates.keys()];
    for (const before of disputed) {
      const questions = remaining.map((index) => ({
        ...questionFor(before.form, (candidates[index] as Case).input),
        timeout,
      }));
      const answers = await collectAnswers(questions, participants, drivers, options);
      const grouped = await Promise.all(
        answers.map((own, index) => groupAnswers(questions[index] as Case, own, judge)),
      );
      remaining = remaining.filter((_, index) => differInSameWay(before, grouped[index] as Grouped));
    }
    const [index = -1] = remaining;
    if (index >= 0) onProgress(`shrinking: ${candidates[index]?.input.length} bytes`);
    return index;
  };
  const { input } = await shrink(
    { ...first.question, input: asked.input, args: [], files: [] },
    {
      findFailing,
      maxBatch: breaksDown ? 1 : batchSizeFor(participants),
      hasFields: disputed.every(({ form }) => form.hasFields),
      until: options.until,
    },
  );
  const shrinking = options.until.aborted ? 'unfinished' : 'done';

  // The result counts only if new processes, with their whole timeout, show the same again.
  await drivers.close(abortAfter(Infinity));
  const forms = asked.keys.map(({ form }) => form);
  const keys = await askKeys(forms, input, context);
  const isConfirmed = disputed.every((before) => differInSameWay(before, keys[asked.keys.indexOf(before)] as Grouped));
  return isConfirmed ? { ...asked, input, keys, shrinking } : { ...asked, shrinking: 'unfinished' };
}
