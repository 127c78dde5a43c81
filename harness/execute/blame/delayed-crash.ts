import type { Fault, Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import type { BlameContext } from './context.js';
import { reproduces, rerun } from './rerun.js';

/** Each costs several processes. */
const MAX_CULPRITS = 10;

/**
 * A timer or a promise that one request left behind may kill the process during a later one. An earlier request is
 * blamed if it crashes a process of its own with the same stderr, and the sequence crashes with it but not without it.
 */
export async function blameDelayedCrash(context: BlameContext, seen: Breakdown, current: Request): Promise<boolean> {
  const { fault, answered } = seen;
  if (fault.kind !== 'crashed' || !fault.stderr) return false;
  const culprits = new Map<Request, Fault>();
  const search = async (requests: readonly Request[]): Promise<void> => {
    const [first] = requests;
    if (!first || culprits.size >= MAX_CULPRITS) return;
    const { breakdown } = await rerun(context, requests);
    if (!breakdown || !reproduces(breakdown.fault, fault)) return;
    if (requests.length > 1) for (const half of halves(requests)) await search(half);
    else if (hasSameStderr(breakdown.fault, fault)) culprits.set(first, breakdown.fault);
  };
  const { breakdown: again } = await rerun(context, [...answered, current]);
  if (!again || again.isAtExit || !reproduces(again.fault, fault)) return false;
  for (const half of halves(answered)) await search(half);
  if (culprits.size === 0) return false;

  const others = [...answered.filter((request) => !culprits.has(request)), current];
  if ((await rerun(context, others)).breakdown) return false;
  for (const [request, alone] of culprits) context.deliver(request, { ...alone, alone });
  return true;
}

/** An exit status alone could be a leak checker's. Indented lines are left out, since a stack varies with the moment. */
function hasSameStderr(alone: Fault, seen: Fault): boolean {
  const linesOf = ({ stderr = '' }: Fault): string => stderr.replace(/^[ \t].*\n?/gm, '');
  return linesOf(alone) === linesOf(seen);
}

function halves(requests: readonly Request[]): Request[][] {
  const middle = Math.floor(requests.length / 2);
  return [requests.slice(0, middle), requests.slice(middle)];
}
