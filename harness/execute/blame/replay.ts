import type { Answer, Deliver, Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import { type RerunContext, rerun } from './rerun.js';

export interface Replay {
  /** What became of the first process; nothing if it was only slow. */
  seen: Breakdown | undefined;
  /** How the second process broke down, if it did, once it had come as far as the first. */
  again: Breakdown | undefined;
  /** Its breakdowns before that point, on requests that the first process had answered. */
  earlier: Breakdown[];
  /** Its answers to the requests that the first process never answered. */
  answers: Map<Request, Answer>;
}

type SecondRun = Omit<Replay, 'seen'> & { busyMs: number };

/** How many times longer the same work may take in one process than in another, on a busy machine. */
const MAX_SLOWDOWN = 3;

/**
 * Asks a second process all that a broken one was asked, in the same order and one request at a time.
 *
 * Slow answers that wait in a buffer look like a hang, so a silent process is not killed. The second one shows how long
 * its cases take, and the first has hung if its answers are still missing well after that.
 */
export async function replay(context: RerunContext, breakdown: Breakdown): Promise<Replay> {
  const { overdue } = breakdown;
  const asking = askAgain(context, breakdown);
  if (!overdue) return { ...(await asking), seen: breakdown };

  const allowedMs = asking.then(
    ({ again, busyMs }) => (again?.fault.kind === 'timeout' ? 0 : overdue.pipeline.timeout + MAX_SLOWDOWN * busyMs),
    () => 0,
  );
  const [second, seen] = await Promise.all([asking, overdue.awaitOverdue(allowedMs, context.signal)]);
  for (const request of overdue.pipeline.progress.answered) second.answers.delete(request);
  return { ...second, seen };
}

async function askAgain(context: RerunContext, { answered, unanswered }: Breakdown): Promise<SecondRun> {
  const second: SecondRun = { again: undefined, earlier: [], answers: new Map(), busyMs: 0 };
  const awaited = new Set(unanswered);
  const collect: Deliver = (request, answer, details) => {
    if (!awaited.has(request)) return;
    second.answers.set(request, answer);
    second.busyMs += details?.timing?.ms ?? 0;
  };
  let requests = [...answered, ...unanswered];
  for (;;) {
    const { breakdown } = await rerun(context, requests, collect);
    if (!breakdown) return second;
    requests = requests.slice(Math.max(1, breakdown.answered.length + breakdown.unanswered.length));
    if (requests.length <= unanswered.length) return { ...second, again: breakdown };
    second.earlier.push(breakdown);
  }
}
