import { isUtf8 } from 'node:buffer';
import pLimit from 'p-limit';
import { type Answer, type Deliver, isBreakdown, isFault, type Request } from '../../execute/answer.js';
import type { Asking, LivingDriver, Pool } from '../../execute/pool.js';
import { skipReason } from '../../plan/support.js';
import type { Problem } from '../../results/types.js';
import { appliesTo, type Case } from '../../suite/case.js';
import { isJsonObject } from '../inputs/json-spans.js';
import { sizeOf } from '../inputs/parts.js';
import { LARGE_INPUT_BYTES } from '../search/limits.js';
import type { Participant } from './participants.js';

export interface Answered {
  answer: Answer;
  /** For a breakdown that the input does not cause alone: how many inputs its process had answered. */
  after: number | undefined;
}

export interface AskOptions {
  until: AbortSignal;
  /** Breakdowns are expected: each answer is awaited, so that none needs a search. */
  singly?: boolean;
  /** Each input gets a process of its own, whose ending counts too. */
  isolate?: boolean;
  /** Hears of each answer as it comes. */
  onAnswer?: (participant: Participant, testCase: Case, answer: Answer) => void;
  /** Ends one participant's share early. */
  signalOf?: (participant: Participant) => AbortSignal;
}

/** The drivers of a fuzzing run. Their processes live from one batch to the next. */
export interface Drivers {
  /** By case; undefined for one that it does not support, or did not reach. */
  ask: (participant: Participant, cases: readonly Case[], options: AskOptions) => Promise<(Answered | undefined)[]>;
  /** Ends the processes and sees how they exit. Asking again starts new ones. */
  close: (until: AbortSignal) => Promise<void>;
}

/** Hears of a breakdown that showed only after its batch. */
export type OnLate = (participant: Participant, testCase: Case, answered: Answered) => void;

/** Breakdowns are what is sought, so none is a reason to give up. A second process must warm up anew. */
const ASKING: Asking = { isExcused: () => true, worthSpreadingMs: 2000 };

export function keepDrivers(participants: readonly Participant[], pool: Pool, onLate: OnLate): Drivers {
  const living = new Map<Participant, { driver: LivingDriver<Case>; inTurn: ReturnType<typeof pLimit> }>();
  for (const participant of participants) {
    const deliverLate: Deliver<Case> = ({ question }, answer, circumstances) =>
      onLate(participant, question, { answer, after: circumstances?.after?.length });
    const driver = participant.driver && pool.keepAlive(participant.driver, deliverLate);
    if (driver) living.set(participant, { driver, inTurn: pLimit(1) });
  }

  return {
    async ask(participant, cases, { until, singly = false, isolate, onAnswer, signalOf }) {
      const answers = new Array<Answered | undefined>(cases.length).fill(undefined);
      const requests = cases.flatMap((question, id) => (canAnswer(participant, question) ? { id, question } : []));
      // Large inputs are the likeliest to break a process. They go last and singly, so that no search is needed then.
      requests.sort((a, b) => Number(isLarge(a)) - Number(isLarge(b)));
      const isAskedSingly = (request: Request): boolean => singly || isLarge(request);
      const deliver: Deliver<Case> = ({ id, question }, answer, circumstances) => {
        answers[id] = { answer, after: circumstances?.after?.length };
        if (!isFault(answer)) participant.replies[answer.kind]++;
        if (!isBreakdown(answer) && circumstances?.timing) {
          participant.pace.answers++;
          participant.pace.ms += circumstances.timing.ms;
        }
        onAnswer?.(participant, question, answer);
      };
      const own = living.get(participant);
      await own?.inTurn(async () => {
        if (requests.length === 0 || until.aborted || hasEnded(participant.problem)) return;
        const asking = { ...ASKING, until: signalOf?.(participant) ?? until, isAskedSingly, isolate };
        noteProblem(participant, await own.driver.askAll(requests, deliver, asking));
      });
      return answers;
    },
    async close(until) {
      const closing = [...living].map(([participant, { driver, inTurn }]) =>
        inTurn(async () => noteProblem(participant, await driver.close({ ...ASKING, until }))),
      );
      await Promise.all(closing);
    },
  };
}

function isLarge({ question }: Request): boolean {
  return sizeOf(question) > LARGE_INPUT_BYTES;
}

/** A function is not called on an input that cannot be made into its arguments, so that shows nothing of it. */
function canAnswer({ implementation, name, isReference }: Participant, testCase: Case): boolean {
  const { call } = implementation;
  const { input } = testCase;
  // The reference sets the standard also for cases that `packages` keeps it from being tested on.
  if (!(isReference || appliesTo(testCase, name)) || skipReason(testCase, implementation) !== undefined) return false;
  if (call?.arguments) return isJsonObject(input);
  return call?.inputAs !== 'text' || isUtf8(input);
}

/** The first problem stands. */
function noteProblem(participant: Participant, problem: Problem | undefined): void {
  participant.problem ??= problem;
  participant.isDropped ||= hasEnded(problem);
}

/** After a breakdown that no one input could be tied to, the driver can still be asked. */
function hasEnded(problem: Problem | undefined): boolean {
  return problem !== undefined && problem.kind !== 'bad-exit';
}
