import type { Implementation } from '../../config/config.js';
import type { Driver } from '../../execute/driver.js';
import type { Plan } from '../../plan/plan.js';
import { skipReason } from '../../plan/support.js';
import type { Problem } from '../../results/types.js';
import { isProblem, type Runner, requiresAll } from '../../run/runner.js';
import type { Case } from '../../suite/case.js';
import { ConformError } from '../../support/errors.js';

/** An implementation in a fuzzing run, and what has been seen of it. */
export interface Participant {
  name: string;
  implementation: Implementation;
  /** Absent when it could not be built. */
  driver: Driver | undefined;
  isReference: boolean;
  /** Equal for those that support the same tags. No others are compared. */
  group: string;
  replies: { ok: number; reject: number };
  /** Time spent on the answers that it gave. */
  pace: { answers: number; ms: number };
  /** The sizes of the inputs on which it hung or broke in another way. */
  breakdowns: { hangs: number[]; others: number[] };
  /** Lowered when it breaks down on large inputs. */
  maxBytes: number;
  /** It is asked no more. */
  isDropped: boolean;
  problem: Problem | undefined;
}

/** The plan's implementations, built, with the reference first. */
export async function prepareParticipants(plan: Plan, runner: Runner): Promise<Participant[]> {
  const { reference } = plan;
  const implementations = [...new Set([...(reference ? [reference] : []), ...plan.implementations])];
  const participants = await Promise.all(
    implementations.map(async (implementation): Promise<Participant> => {
      const isReference = implementation === reference;
      const prepared = await runner.driverOf(implementation, isReference || requiresAll(plan));
      return {
        name: implementation.name,
        implementation,
        driver: isProblem(prepared) ? undefined : prepared,
        isReference,
        group: groupOf(implementation, plan),
        replies: { ok: 0, reject: 0 },
        pace: { answers: 0, ms: 0 },
        breakdowns: { hangs: [], others: [] },
        maxBytes: Infinity,
        isDropped: isProblem(prepared),
        problem: isProblem(prepared) ? prepared : undefined,
      };
    }),
  );
  const missing = participants.filter(({ problem }) => problem?.kind === 'missing-toolchain');
  if (missing.length < plan.implementations.length) return participants;
  throw new ConformError(
    missing.map(({ name, problem }) => ({ cause: `${name} cannot be fuzzed`, fix: problem?.message ?? '' })),
  );
}

export function msPerAnswer({ pace }: Participant): number {
  return pace.ms / Math.max(1, pace.answers);
}

/** The tags that these implementations' settings do not all treat alike. */
export function differingTags(participants: readonly Participant[]): string[] {
  const settings = participants.map(({ implementation: { heldTo, onlyTags, skipTags } }) => ({
    wanted: [...heldTo.map(({ tag }) => tag), ...onlyTags],
    skipped: skipTags,
  }));
  const tags = new Set(settings.flatMap(({ wanted, skipped }) => [...wanted, ...skipped]));
  const stancesOn = (tag: string): string[] =>
    settings.map((one) => `${one.wanted.includes(tag)} ${one.skipped.includes(tag)}`);
  return [...tags].filter((tag) => new Set(stancesOn(tag)).size > 1);
}

/**
 * A case that is valid in two versions of a format can be changed into one that is valid in only one, so it is not
 * enough that two implementations support the case. A tag under --skip-tag makes no difference.
 */
function groupOf(implementation: Implementation, { loaded, options }: Plan): string {
  const examples = new Map<string, Case>(loaded.cases.map((testCase) => [testCase.tags.join('\n'), testCase]));
  const supported = [...examples.values()]
    .filter(({ tags }) => !tags.some((tag) => options.skipTags?.includes(tag)))
    .map((testCase) => skipReason({ ...testCase, key: undefined, skip: undefined }, implementation) === undefined);
  return JSON.stringify([implementation.heldTo.map(({ tag }) => tag), supported]);
}
