import { type Answer, type Deliver, type Fault, isBreakdown, ProblemError, type Request } from '../answer.js';
import type { Queue } from '../queue.js';

/** Breakdowns cost a process each. So many of them, or one timeout, with no answer yet, start the trial. */
const MAX_BREAKDOWNS = 10;
const TRIED_CASES = 8;
/** A few answers settle nothing: each is taken back if the frame after it is garbled. */
const ENOUGH_ANSWERS = 64;

export interface GiveUpRule {
  note: (request: Request, answer: Answer) => void;
  /** Throws a `ProblemError` if the driver is not worth asking further. */
  check: () => Promise<void>;
}

interface GiveUpContext {
  queue: Queue;
  askAlone: (request: Request) => Promise<Answer>;
  deliver: Deliver;
  isFailureExpected: (request: Request) => boolean;
}

/**
 * Decides when to give up on a driver that breaks on everything. The first cases are no proof, as they often share one
 * topic, so cases from all over the suite are tried first. Known failures count for nothing.
 */
export function giveUpRule(context: GiveUpContext): GiveUpRule {
  const answered = new Set<Request>();
  let breakdowns = 0;
  let isSettled = false;
  return {
    note(request, answer) {
      if (isSettled) return;
      if (isBreakdown(answer)) {
        answered.delete(request);
        if (!context.isFailureExpected(request)) breakdowns += answer.kind === 'timeout' ? MAX_BREAKDOWNS : 1;
      } else {
        answered.add(request);
        isSettled = answered.size >= ENOUGH_ANSWERS;
      }
    },
    async check() {
      if (isSettled || answered.size > 0 || breakdowns < MAX_BREAKDOWNS) return;
      isSettled = true;
      await tryAllOver(context);
    },
  };
}

async function tryAllOver({ queue, askAlone, deliver, isFailureExpected }: GiveUpContext): Promise<void> {
  const faultOf = async (request: Request): Promise<Fault | undefined> => {
    const answer = await askAlone(request);
    const fault = isBreakdown(answer) ? answer : undefined;
    deliver(request, fault ? { ...fault, alone: fault } : answer);
    return fault;
  };
  const [first, ...others] = queue.takeSpread(TRIED_CASES, (request) => !isFailureExpected(request));
  // By itself, so that a driver that works is not slowed into timeouts by a crowd of its own processes.
  const fault = first && (await faultOf(first));
  if (!fault) return queue.putBack(others.toReversed());
  if ((await Promise.all(others.map(faultOf))).includes(undefined) || queue.size === 0) return;
  const message = `gave up, since it broke on its first cases and on ${TRIED_CASES} from all over the suite: ${fault.message}`;
  throw new ProblemError({ kind: 'gave-up', message, ...(fault.stderr && { output: fault.stderr }) });
}
