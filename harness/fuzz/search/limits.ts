// A crash costs a process, and a hang a whole timeout too. These limits keep them from using up the time to search.
import type { Answer } from '../../execute/answer.js';
import type { Case } from '../../suite/case.js';
import {
  type Cause,
  type HasFields,
  isInReach,
  matchesCause,
  resemblesCause,
  withoutTrigger,
} from '../causes/cause.js';
import { textsOf } from '../causes/texts.js';
import { containsTrigger, containsTriggerLoosely } from '../causes/trigger.js';
import { failureFromFault } from '../comparing/failures.js';
import type { Participant } from '../comparing/participants.js';
import { isLarge, LARGE_INPUT_BYTES, sizeOf } from '../inputs/parts.js';

/** How often the search has run into the crash or hang of a failing case. */
interface Repeats {
  matching: number;
  resembling: number;
}

/** There is a limit for each failing case's cause, and one for all the other breakdowns of an implementation. */
export type Limit = 'cause' | 'implementation';

const MAX_BREAKDOWNS = {
  hangs: { small: 3, large: 1, perCause: 1 },
  crashes: { small: 40, large: 10, perCause: 40 },
};

/** Counts crashes and hangs, and decides which inputs an implementation is no longer given. */
export class BreakdownLimits {
  /** For each cause, how many inputs were kept from its implementation. */
  readonly withheld = new Map<Cause, number>();
  private readonly repeats = new Map<Cause, Repeats>();

  /** `causes` are those of the suite's failing cases. */
  constructor(
    private readonly causes: readonly Cause[],
    private readonly hasFields: HasFields,
  ) {}

  /** Counts a crash or a hang, and returns the limit that it reached, if any. */
  count(participant: Participant, testCase: Case, answer: Answer): Limit | undefined {
    const failure = failureFromFault(participant, testCase, { answer, earlierInputs: undefined });
    const cause = this.causes.find((one) => resemblesCause(failure, one, this.hasFields));
    if (!cause) return countUnknownBreakdown(participant, testCase, answer) ? 'implementation' : undefined;
    const repeats = this.repeats.get(cause) ?? { matching: 0, resembling: 0 };
    this.repeats.set(cause, repeats);
    const count = matchesCause(failure, cause, this.hasFields) ? ++repeats.matching : ++repeats.resembling;
    return count === limitFor(cause) ? 'cause' : undefined;
  }

  isWithheld(participant: Participant, testCase: Case): boolean {
    if (sizeOf(testCase) > participant.maxBytes) return true;
    const cause = this.findCauseToAvoid(participant, testCase);
    if (cause) this.withheld.set(cause, (this.withheld.get(cause) ?? 0) + 1);
    return cause !== undefined;
  }

  /** For an input that is withheld because of a trigger, a copy without the trigger, so that the rest is still tried. */
  substitutesFor(participant: Participant, testCase: Case): Case[] {
    const cause = this.findCauseToAvoid(participant, testCase);
    return cause ? withoutTrigger(testCase, cause, this.hasFields).slice(-1) : [];
  }

  private findCauseToAvoid(participant: Participant, testCase: Case): Cause | undefined {
    for (const [cause, { matching, resembling }] of this.repeats) {
      if (cause.failure.participant !== participant || Math.max(matching, resembling) < limitFor(cause)) continue;
      if (!isInReach(testCase, cause)) continue;
      const contains = resembling >= limitFor(cause) ? containsTriggerLoosely : containsTrigger;
      if (contains(textsOf(testCase, this.hasFields(testCase)), cause.trigger)) return cause;
    }
    return undefined;
  }
}

/**
 * An implementation that keeps breaking on large inputs is given smaller ones, and one that keeps breaking on small ones
 * is dropped. Returns whether either has happened.
 */
function countUnknownBreakdown(participant: Participant, testCase: Case, answer: Answer): boolean {
  const type = typeOf(answer);
  const sizes = participant.breakdownSizes[type];
  sizes.push(sizeOf(testCase));
  const largeSizes = sizes.filter((size) => size > LARGE_INPUT_BYTES);
  if (sizes.length - largeSizes.length >= MAX_BREAKDOWNS[type].small) {
    participant.isDropped = true;
    return true;
  }
  if (!isLarge(testCase) || largeSizes.length < MAX_BREAKDOWNS[type].large) return false;
  participant.maxBytes = Math.max(LARGE_INPUT_BYTES, Math.floor(Math.min(...largeSizes) / 2));
  return true;
}

function limitFor({ failure }: Cause): number {
  return MAX_BREAKDOWNS[typeOf(failure.answer)].perCause;
}

function typeOf({ kind }: Answer): 'hangs' | 'crashes' {
  return kind === 'timeout' ? 'hangs' : 'crashes';
}
