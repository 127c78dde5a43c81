import { type Answer, type Deliver, type Fault, isBreakdown, ProblemError, type Request } from '../answer.js';
import type { Queue } from '../queue.js';

/** After this many breakdowns, or one timeout, without any answer, a sample of the suite is tried. */
const MAX_BREAKDOWNS = 10;
const SAMPLE_SIZE = 8;
/** This many answers show that the driver works. A few do not: each is taken back if the next frame is garbled. */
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
 * topic, so cases from all over the suite are tried first. Known failures are not counted.
 */
export function giveUpRule(context: GiveUpContext): GiveUpRule {
  const answered = new Set<Request>();
  let breakdowns = 0;
  let isDecided = false;
  return {
    note(request, answer) {
      if (isDecided) return;
      if (isBreakdown(answer)) {
        answered.delete(request);
        if (context.isFailureExpected(request)) return;
        breakdowns += answer.kind === 'timeout' ? MAX_BREAKDOWNS : 1;
      } else {
        answered.add(request);
        isDecided = answered.size >= ENOUGH_ANSWERS;
      }
    },
    async check() {
      if (isDecided || answered.size > 0 || breakdowns < MAX_BREAKDOWNS) return;
      isDecided = true;
      await trySample(context);
    },
  };
}

/** Asks a sample from all over the suite, each request alone, and gives up if all of them break the driver. */
async function trySample({ queue, askAlone, deliver, isFailureExpected }: GiveUpContext): Promise<void> {
  const askForFault = async (request: Request): Promise<Fault | undefined> => {
    const answer = await askAlone(request);
    const fault = isBreakdown(answer) ? answer : undefined;
    deliver(request, fault ? { ...fault, alone: fault } : answer);
    return fault;
  };
  const [first, ...others] = queue.takeSample(SAMPLE_SIZE, (request) => !isFailureExpected(request));
  if (!first) return;
  // The first runs by itself, so that a driver that works is not slowed into timeouts by its own other processes.
  const fault = await askForFault(first);
  if (!fault) return queue.putBack(others.toReversed());
  const otherFaults = await Promise.all(others.map(askForFault));
  const someAnswered = otherFaults.includes(undefined);
  if (someAnswered || queue.size === 0) return;
  const message = `gave up, since it broke on its first cases and on ${SAMPLE_SIZE} from all over the suite: ${fault.message}`;
  throw new ProblemError({ kind: 'gave-up', message, ...(fault.stderr && { output: fault.stderr }) });
}
