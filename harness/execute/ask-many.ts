import { type Deliver, isBreakdown, type Request } from './answer.js';
import type { Batch } from './batch.js';
import { blameBreakdown, checkExitAfter } from './blame/breakdown.js';
import type { BlameContext } from './blame/context.js';
import type { Session } from './protocol/session.js';

// A breakdown may need a process's whole history replayed, so that is held in memory, and must stay short.
const MAX_KEPT_REQUESTS = 100_000;
const MAX_KEPT_BYTES = 64 * 2 ** 20;

/**
 * Empties a batch's queue through a persistent process, and starts a new one after each breakdown. With `keptAlive`,
 * processes are taken from that list and put back on it, so that they outlive the batch.
 */
export async function askMany(batch: Batch, keptAlive: Session[] | undefined): Promise<void> {
  const { queue, options, problems } = batch;
  // The requests that a broken process left unanswered, and that the search for the cause has not answered since.
  let stillUnanswered = new Set<Request>();
  const blamed = new Set<Request>();
  const deliver: Deliver = (request, answer, details) => {
    stillUnanswered.delete(request);
    if (isBreakdown(answer)) blamed.add(request);
    batch.deliver(request, answer, details);
  };
  const context = { ...blameContextOf(batch), deliver };
  const { driver, signal } = context;
  // Once a fault could not be tied to a case, requests go one at a time, so that the next fault can be.
  const isAskedSingly = (request: Request): boolean => problems.length > 0 || Boolean(options.isAskedSingly?.(request));

  while (queue.size > 0 && !signal?.aborted) {
    const session = keptAlive?.pop() ?? driver.start();
    let breakdown = await session.ask(queue, { deliver, isAskedSingly, signal });
    if (!breakdown && keptAlive && isWorthKeeping(session)) keptAlive.push(session);
    else breakdown ??= await session.end(signal);
    if (!breakdown) continue;

    stillUnanswered = new Set(breakdown.unanswered);
    await blameBreakdown(context, breakdown);
    queue.putBack([...stillUnanswered]);

    const finished = [...breakdown.answered, ...breakdown.unanswered].filter(
      (request) => !stillUnanswered.has(request),
    );
    const wasKnownFailure = finished.some((request) => blamed.has(request) && context.isFailureExpected(request));
    if (wasKnownFailure && !breakdown.isAtExit && !keptAlive) {
      const unblamed = finished.filter((request) => !blamed.has(request));
      await checkExitAfter(context, unblamed);
    }
    await batch.checkGivingUp();
  }
}

/** Ends the processes that were kept alive, and finds the cause of any bad exit. */
export async function endKeptAlive(batch: Batch, keptAlive: Session[]): Promise<void> {
  for (const session of keptAlive.splice(0)) {
    const breakdown = await session.end(batch.options.until);
    if (breakdown) await blameBreakdown(blameContextOf(batch), breakdown);
  }
}

function isWorthKeeping({ isAlive, pipeline }: Session): boolean {
  return isAlive && pipeline.sentCount < MAX_KEPT_REQUESTS && pipeline.bytesSent < MAX_KEPT_BYTES;
}

function blameContextOf({ driver, options, deliver, problems }: Batch): BlameContext {
  if (!driver.persistent) throw new Error('Only a persistent driver has sessions.');
  return {
    driver: driver.persistent,
    signal: options.until,
    deliver,
    report: (problem) => problems.push(problem),
    isFailureExpected: options.isFailureExpected ?? (() => false),
  };
}
