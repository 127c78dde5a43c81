import type { Answer, Deliver, Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import { type RerunContext, rerun } from './rerun.js';

export interface Replay {
  /** How the first process broke down. Undefined if it turned out only to be slow. */
  original: Breakdown | undefined;
  /** How the replay broke down, if it did so after getting as far as the first process. */
  replayed: Breakdown | undefined;
  /** The replay's breakdowns before that point, on requests that the first process had answered. */
  earlier: Breakdown[];
  /** The replay's answers to the requests that the first process never answered. */
  answers: Map<Request, Answer>;
}

/** `answerMs` is the time that `answers` took in all. */
type SecondRun = Omit<Replay, 'original'> & { answerMs: number };

/** How many times longer the same work may take in one process than in another, on a busy machine. */
const MAX_SLOWDOWN = 3;

/**
 * Sends a second process every request that a broken one was sent, in the same order and one at a time.
 *
 * Slow answers that wait in a buffer look like a hang, so a silent process is not killed at once. The second process
 * shows how long the cases take, and the first has hung if its answers are still missing well after that.
 */
export async function replay(context: RerunContext, breakdown: Breakdown): Promise<Replay> {
  const silentSession = breakdown.overdue;
  const running = askAgain(context, breakdown);
  if (!silentSession) return { ...(await running), original: breakdown };

  const { pipeline } = silentSession;
  const allowedMsAfter = ({ replayed, answerMs }: SecondRun): number => {
    const hungAgain = replayed?.fault.kind === 'timeout';
    return hungAgain ? 0 : pipeline.timeout + MAX_SLOWDOWN * answerMs;
  };
  // An error of the second run is thrown by `Promise.all`. Here it only ends the wait.
  const allowedMs = running.then(allowedMsAfter, () => 0);
  const [second, original] = await Promise.all([running, silentSession.awaitOverdue(allowedMs, context.signal)]);
  // The first process has delivered these meanwhile.
  for (const request of pipeline.progress.answered) second.answers.delete(request);
  return { ...second, original };
}

/** After a breakdown that comes too early, a new process goes on with the remaining requests. */
async function askAgain(context: RerunContext, { answered, unanswered }: Breakdown): Promise<SecondRun> {
  const second: SecondRun = { replayed: undefined, earlier: [], answers: new Map(), answerMs: 0 };
  const wanted = new Set(unanswered);
  const collect: Deliver = (request, answer, details) => {
    if (!wanted.has(request)) return;
    second.answers.set(request, answer);
    second.answerMs += details?.timing?.ms ?? 0;
  };
  let remaining = [...answered, ...unanswered];
  for (;;) {
    const { breakdown } = await rerun(context, remaining, collect);
    if (!breakdown) return second;
    const sentCount = breakdown.answered.length + breakdown.unanswered.length;
    // Drop at least one, so that the loop ends.
    remaining = remaining.slice(Math.max(1, sentCount));
    const gotAsFar = remaining.length <= unanswered.length;
    if (gotAsFar) return { ...second, replayed: breakdown };
    second.earlier.push(breakdown);
  }
}
