import type { Fault, Request } from '../answer.js';
import type { Breakdown } from '../protocol/session.js';
import type { BlameContext } from './context.js';
import { reproduces, rerun, splitInHalves } from './rerun.js';

/** Each culprit costs several processes to find. */
const MAX_CULPRITS = 10;

/**
 * A timer or a promise that one request left behind may kill the process during a later one. An earlier request is
 * blamed if it crashes a process of its own with the same stderr, and the sequence crashes with it but not without it.
 * Returns whether any request was blamed.
 */
export async function blameDelayedCrash(context: BlameContext, crash: Breakdown, current: Request): Promise<boolean> {
  const { fault, answered } = crash;
  if (fault.kind !== 'crashed' || !fault.stderr) return false;
  const { breakdown: repeated } = await rerun(context, [...answered, current]);
  if (!repeated || repeated.isAtExit || !reproduces(repeated.fault, fault)) return false;

  const culprits = await findCulprits(context, answered, fault);
  if (culprits.size === 0) return false;
  const others = answered.filter((request) => !culprits.has(request));
  const { breakdown: withoutCulprits } = await rerun(context, [...others, current]);
  if (withoutCulprits) return false;

  for (const [request, alone] of culprits) context.deliver(request, { ...alone, alone });
  return true;
}

/** Bisects the requests for those that cause this crash by themselves. Each comes with the fault that it got alone. */
async function findCulprits(
  context: BlameContext,
  requests: readonly Request[],
  fault: Fault,
): Promise<Map<Request, Fault>> {
  const culprits = new Map<Request, Fault>();
  const bisect = async (group: readonly Request[]): Promise<void> => {
    const [first] = group;
    if (!first || culprits.size >= MAX_CULPRITS) return;
    const { breakdown } = await rerun(context, group);
    if (!breakdown || !reproduces(breakdown.fault, fault)) return;
    if (group.length > 1) {
      for (const half of splitInHalves(group)) await bisect(half);
    } else if (hasSameStderr(breakdown.fault, fault)) {
      culprits.set(first, breakdown.fault);
    }
  };
  for (const half of splitInHalves(requests)) await bisect(half);
  return culprits;
}

/** The exit status is not enough, since a leak checker may give the same. Stack traces vary, so they are left out. */
function hasSameStderr(one: Fault, other: Fault): boolean {
  const withoutIndentedLines = ({ stderr = '' }: Fault): string => stderr.replace(/^[ \t].*\n?/gm, '');
  return withoutIndentedLines(one) === withoutIndentedLines(other);
}
