import { isUtf8 } from 'node:buffer';
import pLimit, { type LimitFunction } from 'p-limit';
import { type Answer, type Deliver, isBreakdown, isFault, type Request } from '../../execute/answer.js';
import type { BatchOptions } from '../../execute/batch.js';
import type { KeptAliveDriver, Pool } from '../../execute/pool.js';
import { skipReason } from '../../plan/support.js';
import type { Problem } from '../../results/types.js';
import { appliesTo, type Case } from '../../suite/case.js';
import { isJsonObject } from '../inputs/json-spans.js';
import { isLarge } from '../inputs/parts.js';
import type { Participant } from './participants.js';

export interface Answered {
  answer: Answer;
  /** Set for a crash or hang that the input does not cause alone: how many inputs its process had answered before. */
  earlierInputs: number | undefined;
}

export interface AskOptions {
  until: AbortSignal;
  /** Waits for each answer before it sends the next input, so that a crash needs no search for its input. */
  oneAtATime?: boolean;
  /** Gives each input a process of its own, and checks how that process exits. */
  isolate?: boolean;
  onAnswer?: (participant: Participant, testCase: Case, answer: Answer) => void;
  /** Replaces `until` with a signal that stops only this participant. */
  signalFor?: (participant: Participant) => AbortSignal;
}

/** The drivers of all the participants. Their processes stay alive from one batch to the next. */
export interface Drivers {
  /** The answers by the ids of the requests. There is none if the participant does not support the case, or did not reach it. */
  ask: (
    participant: Participant,
    requests: readonly Request<Case>[],
    options: AskOptions,
  ) => Promise<(Answered | undefined)[]>;
  /** Ends the processes and checks how they exit. Asking again starts new ones. */
  close: (until: AbortSignal) => Promise<void>;
}

/** Called for a crash that shows only after its batch has ended, such as a leak that is reported on exit. */
export type OnLateBreakdown = (participant: Participant, testCase: Case, answered: Answered) => void;

/** We are looking for crashes, so none is a reason to give up. A second process would have to warm up again. */
const POOL_OPTIONS: BatchOptions = { isFailureExpected: () => true, addProcessAboveMs: 2000 };

export function startDrivers(participants: readonly Participant[], pool: Pool, onLate: OnLateBreakdown): Drivers {
  const running = new Map<Participant, { driver: KeptAliveDriver<Case>; enqueue: LimitFunction }>();
  for (const participant of participants) {
    if (!participant.driver) continue;
    const deliverLate: Deliver<Case> = ({ question }, answer, details) =>
      onLate(participant, question, { answer, earlierInputs: details?.precededBy?.length });
    // The calls to one driver must not overlap.
    running.set(participant, { driver: pool.keepAlive(participant.driver, deliverLate), enqueue: pLimit(1) });
  }

  return {
    async ask(participant, given, { until, oneAtATime = false, isolate, onAnswer, signalFor }) {
      const answers = new Array<Answered | undefined>((given.at(-1)?.id ?? -1) + 1).fill(undefined);
      const requests = given.filter(({ question }) => whyNotAsked(participant, question) === undefined);
      // Large inputs are the likeliest to break a process, so they go last and one at a time.
      const ordered = [
        ...requests.filter(({ question }) => !isLarge(question)),
        ...requests.filter(({ question }) => isLarge(question)),
      ];
      const isAskedSingly = ({ question }: Request): boolean => oneAtATime || isLarge(question);
      const deliver: Deliver<Case> = ({ id, question }, answer, details) => {
        answers[id] = { answer, earlierInputs: details?.precededBy?.length };
        countAnswer(participant, answer, details?.timing?.ms);
        onAnswer?.(participant, question, answer);
      };
      const own = running.get(participant);
      await own?.enqueue(async () => {
        if (ordered.length === 0 || until.aborted || isFatal(participant.problem)) return;
        const options = { ...POOL_OPTIONS, until: signalFor?.(participant) ?? until, isAskedSingly, isolate };
        recordProblem(participant, await own.driver.askAll(ordered, deliver, options));
      });
      return answers;
    },
    async close(until) {
      const closing = [...running].map(([participant, { driver, enqueue }]) =>
        enqueue(async () => recordProblem(participant, await driver.close({ ...POOL_OPTIONS, until }))),
      );
      await Promise.all(closing);
    },
  };
}

/** A signal that aborts after this many milliseconds. It never aborts for Infinity. */
export function abortAfter(ms: number): AbortSignal {
  return ms < 2 ** 31 ? AbortSignal.timeout(Math.max(0, Math.ceil(ms))) : new AbortController().signal;
}

export function whyNotAsked({ implementation, name, isReference }: Participant, testCase: Case): string | undefined {
  // The reference also answers the cases whose `packages` leave it out.
  if (!isReference && !appliesTo(testCase, name))
    return `the suite's cases${testCase.key ? ` of the key ${testCase.key}` : ''} are not for ${name}`;
  const reason = skipReason(testCase, implementation);
  const { call } = implementation;
  if (reason !== undefined || !call) return reason;
  // A function is never called with an input that cannot be turned into its arguments.
  if (call.arguments) return isJsonObject(testCase.input) ? undefined : `${name} takes only a JSON object`;
  const canAnswer = call.inputAs !== 'text' || isUtf8(testCase.input) || call.refuses.includes('UnicodeDecodeError');
  return canAnswer ? undefined : `${name} takes only UTF-8, since its "input-as" is text`;
}

function countAnswer({ replies, timing }: Participant, answer: Answer, ms: number | undefined): void {
  if (!isFault(answer)) replies[answer.kind]++;
  if (isBreakdown(answer) || ms === undefined) return;
  timing.answers++;
  timing.ms += ms;
}

/** Only the first problem is kept. */
function recordProblem(participant: Participant, problem: Problem | undefined): void {
  participant.problem ??= problem;
  if (isFatal(problem)) participant.isDropped = true;
}

/** After a crash that could not be tied to one input, the driver can still be asked. */
function isFatal(problem: Problem | undefined): boolean {
  return problem !== undefined && problem.kind !== 'bad-exit';
}
