import { type Deliver, isBreakdown, type Request } from './answer.js';
import type { Batch } from './batch.js';
import { blameBreakdown, checkExitAfter } from './blame/breakdown.js';
import type { BlameContext } from './blame/context.js';
import type { Session } from './protocol/session.js';

// A breakdown may need a process's whole history replayed, so that is held in memory, and must stay short.
const MAX_KEPT_REQUESTS = 100_000;
const MAX_KEPT_BYTES = 64 * 2 ** 20;

/** Empties a batch's queue through one persistent process after another. With `kept`, the last one lives on there. */
export async function askMany(batch: Batch, kept: Session[] | undefined): Promise<void> {
  const { queue, options, problems } = batch;
  // What a broken process left unanswered, less what the search for the fault has answered since.
  let leftOver = new Set<Request>();
  const broken = new Set<Request>();
  const deliver: Deliver = (request, answer, details) => {
    leftOver.delete(request);
    if (isBreakdown(answer)) broken.add(request);
    batch.deliver(request, answer, details);
  };
  const context = { ...blameContextOf(batch), deliver };
  const { driver, signal } = context;
  // After a fault that no case could be found for, the next one should leave no doubt.
  const isAskedSingly = (request: Request): boolean => problems.length > 0 || Boolean(options.isAskedSingly?.(request));
  while (queue.size > 0 && !signal?.aborted) {
    const session = kept?.pop() ?? driver.start();
    let breakdown = await session.ask(queue, { deliver, isAskedSingly, signal });
    if (!breakdown && kept && isWorthKeeping(session)) kept.push(session);
    else breakdown ??= await session.end(signal);
    if (!breakdown) continue;
    leftOver = new Set(breakdown.unanswered);
    await blameBreakdown(context, breakdown);
    const settled = [...breakdown.answered, ...breakdown.unanswered].filter((request) => !leftOver.has(request));
    const isFailureExpected = settled.some((request) => broken.has(request) && context.isFailureExpected(request));
    queue.putBack([...leftOver]);
    const sound = settled.filter((request) => !broken.has(request));
    if (isFailureExpected && !breakdown.isAtExit && !kept) await checkExitAfter(context, sound);
    await batch.checkGivingUp();
  }
}

export async function endKept(batch: Batch, kept: Session[]): Promise<void> {
  for (const session of kept.splice(0)) {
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
