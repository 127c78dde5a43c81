import type { Fault, Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import { type BlameContext, blameDriver, blameRequest } from './context.js';
import { askAlone, reproduces, rerun } from './rerun.js';

/** Each costs several processes, and one leak in a library may show in every case. */
const MAX_FOUND = 10;

/**
 * Every request was answered, but the process then ended badly, as under a leak checker. Halving finds the requests
 * that cause it. The search goes on past the first, which may be a known failure.
 */
export async function blameBadExit(context: BlameContext, { fault, answered }: Breakdown): Promise<void> {
  const found = new Set<Request>();
  let unexcused = 0;
  const note = (request: Request): void => {
    found.add(request);
    if (!context.isFailureExpected(request)) unexcused++;
  };

  /** Looks into requests that were seen to break a process in this way. */
  const search = async (requests: readonly Request[], seen: Fault): Promise<void> => {
    const [only] = requests;
    if (only && requests.length === 1) {
      context.deliver(only, { ...seen, alone: seen });
      return note(only);
    }
    const middle = Math.floor(requests.length / 2);
    let isInHalf = false;
    for (const half of [requests.slice(0, middle), requests.slice(middle)]) {
      if (unexcused >= MAX_FOUND) return;
      const { breakdown } = await rerun(context, half);
      isInHalf ||= reproduces(breakdown?.fault, seen);
      if (breakdown) await search(half, breakdown.fault);
    }
    const last = isInHalf ? undefined : await blameLastNeeded(context, requests, seen);
    if (last) note(last);
  };
  await search(answered, fault);

  if (unexcused >= MAX_FOUND) {
    return blameDriver(context, fault, `the search for the cases that do this was stopped after ${MAX_FOUND}`);
  }
  const rest = answered.filter((request) => !found.has(request));
  const { breakdown } = found.size > 0 && rest.length > 1 ? await rerun(context, rest) : {};
  if (breakdown) blameDriver(context, breakdown.fault, 'no case does this alone, so state is leaking between cases');
}

/** The fault takes requests from both halves. It is that of the request which ends the shortest start that shows it. */
async function blameLastNeeded(
  context: BlameContext,
  requests: readonly Request[],
  fault: Fault,
): Promise<Request | undefined> {
  let [tooFew, enough] = [0, requests.length + 1];
  while (enough - tooFew > 1) {
    const count = Math.floor((tooFew + enough) / 2);
    if ((await rerun(context, requests.slice(0, count))).breakdown) enough = count;
    else tooFew = count;
  }
  const last = requests[enough - 1];
  if (!last) blameDriver(context, fault, 'it did not happen again, so no case can be named');
  else {
    const { answer: alone } = await askAlone(context, last);
    blameRequest(context, last, { fault, alone, precededBy: requests.slice(0, enough - 1) });
  }
  return last;
}
