import type { Fault, Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import { type BlameContext, blameDriver, blameRequest } from './context.js';
import { askAlone, reproduces, rerun, splitInHalves } from './rerun.js';

/** Each culprit costs several processes to find, and one leak in a library may show in every case. */
const MAX_CULPRITS = 10;

/**
 * Handles a process that answered every request and then exited badly, as it does under a leak checker. Bisects the
 * requests to find the culprits, and does not stop at the first, which may be a known failure.
 */
export async function blameBadExit(context: BlameContext, { fault, answered }: Breakdown): Promise<void> {
  const culprits = new Set<Request>();
  let unexpectedCount = 0;
  const addCulprit = (request: Request): void => {
    culprits.add(request);
    if (!context.isFailureExpected(request)) unexpectedCount++;
  };

  /** `requests` are known to break a process with `groupFault`. */
  const bisect = async (requests: readonly Request[], groupFault: Fault): Promise<void> => {
    const [first] = requests;
    if (first && requests.length === 1) {
      context.deliver(first, { ...groupFault, alone: groupFault });
      addCulprit(first);
      return;
    }
    let oneHalfIsEnough = false;
    for (const half of splitInHalves(requests)) {
      if (unexpectedCount >= MAX_CULPRITS) return;
      const { breakdown } = await rerun(context, half);
      if (!breakdown) continue;
      if (reproduces(breakdown.fault, groupFault)) oneHalfIsEnough = true;
      await bisect(half, breakdown.fault);
    }
    if (oneHalfIsEnough) return;
    const culprit = await blameShortestFailingPrefix(context, requests, groupFault);
    if (culprit) addCulprit(culprit);
  };
  await bisect(answered, fault);

  if (unexpectedCount >= MAX_CULPRITS) {
    blameDriver(context, fault, `the search for the cases that do this was stopped after ${MAX_CULPRITS}`);
    return;
  }
  // The culprits may hide a further fault that only the other requests cause together.
  const others = answered.filter((request) => !culprits.has(request));
  if (culprits.size === 0 || others.length <= 1) return;
  const { breakdown } = await rerun(context, others);
  if (breakdown) blameDriver(context, breakdown.fault, 'no case does this alone, so state is leaking between cases');
}

/** The fault needs requests from both halves. Binary-search the shortest failing prefix, and blame its last request. */
async function blameShortestFailingPrefix(
  context: BlameContext,
  requests: readonly Request[],
  fault: Fault,
): Promise<Request | undefined> {
  let passingLength = 0;
  // One past the end, so that the whole sequence must fail again too.
  let failingLength = requests.length + 1;
  while (failingLength - passingLength > 1) {
    const length = Math.floor((passingLength + failingLength) / 2);
    const { breakdown } = await rerun(context, requests.slice(0, length));
    if (breakdown) failingLength = length;
    else passingLength = length;
  }
  const culprit = requests[failingLength - 1];
  if (!culprit) {
    blameDriver(context, fault, 'it did not happen again, so no case can be named');
    return undefined;
  }
  const { answer: alone } = await askAlone(context, culprit);
  blameRequest(context, culprit, { fault, alone, precededBy: requests.slice(0, failingLength - 1) });
  return culprit;
}
