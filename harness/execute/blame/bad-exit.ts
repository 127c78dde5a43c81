import type { Fault, Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import { blameDriver, type Inquiry } from './inquiry.js';
import { reproduces, rerun } from './rerun.js';

/** Each costs several processes, and one leak in a library may show in every case. */
const MAX_FOUND = 10;

/**
 * Every request was answered, but the process then ended badly, as under a leak checker. Halving finds the requests
 * that do so alone. The search goes on past the first, which may be a known failure.
 */
export async function blameBadExit(inquiry: Inquiry, { fault, answered }: Breakdown): Promise<void> {
  const found = new Map<Request, Fault>();
  let unexcused = 0;
  let untied: Fault | undefined;

  /** Looks into requests that are known to break a process in this way. */
  const search = async (requests: readonly Request[], itsFault: Fault): Promise<void> => {
    const [only] = requests;
    if (only && requests.length === 1) {
      found.set(only, itsFault);
      if (!inquiry.isExcused(only)) unexcused++;
      return inquiry.deliver(only, { ...itsFault, alone: itsFault });
    }
    const middle = Math.floor(requests.length / 2);
    let isInHalf = false;
    for (const half of [requests.slice(0, middle), requests.slice(middle)]) {
      if (unexcused >= MAX_FOUND) return;
      const { breakdown } = await rerun(inquiry, half);
      isInHalf ||= reproduces(breakdown?.fault, itsFault);
      if (breakdown) await search(half, breakdown.fault);
    }
    if (!isInHalf) untied ??= itsFault;
  };
  await search(answered, fault);

  if (unexcused >= MAX_FOUND) {
    return blameDriver(inquiry, fault, `${MAX_FOUND} cases do this alone, and the search for more was stopped`);
  }
  const rest = answered.filter((request) => !found.has(request));
  if (!untied && rest.length > 1) untied = (await rerun(inquiry, rest)).breakdown?.fault;
  if (untied) blameDriver(inquiry, untied, 'no case does this alone, so state is leaking between cases');
}
