import { type Deliver, isBreakdown, type Request } from '../answer.js';
import { Queue } from '../queue.js';
import { blameBreakdown } from './breakdown.js';
import type { Inquiry } from './inquiry.js';

/**
 * A process that breaks down never reaches its exit, where a leak checker would report the cases before. So that a
 * known failure cannot hide those, they are asked once more, only to see how the process ends.
 */
export async function checkExitAfter(inquiry: Inquiry, requests: readonly Request[]): Promise<void> {
  const { driver, signal } = inquiry;
  if (requests.length === 0 || !driver.awaitsExit) return;
  // The first answers stand.
  const deliver: Deliver = (request, answer, circumstances) => {
    if (isBreakdown(answer)) inquiry.deliver(request, answer, circumstances);
  };
  const session = driver.start();
  const asking = { deliver, isAskedSingly: () => false, signal };
  const breakdown = (await session.ask(new Queue(requests), asking)) ?? (await session.end(signal));
  if (breakdown) await blameBreakdown({ ...inquiry, deliver }, breakdown);
}
