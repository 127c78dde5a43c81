import type { Implementation } from '../../config/implementation.js';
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
  /** Undefined if it could not be built. */
  driver: Driver | undefined;
  isReference: boolean;
  /** Equal for the implementations that support the same tags. Only those are compared with one another. */
  group: string;
  replies: { ok: number; reject: number };
  /** How many of its answers were timed, and how long they took in all. */
  timing: { answers: number; ms: number };
  /** The sizes of the inputs on which it hung or crashed. */
  breakdownSizes: { hangs: number[]; crashes: number[] };
  /** It is given no larger input. This is lowered when it breaks down on large inputs. */
  maxBytes: number;
  /** It is not asked any more. */
  isDropped: boolean;
  problem: Problem | undefined;
}

/** Builds the plan's implementations. The reference comes first. */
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
        group: groupKey(implementation, plan),
        replies: { ok: 0, reject: 0 },
        timing: { answers: 0, ms: 0 },
        breakdownSizes: { hangs: [], crashes: [] },
        maxBytes: Infinity,
        isDropped: isProblem(prepared),
        problem: isProblem(prepared) ? prepared : undefined,
      };
    }),
  );
  const missing = participants.filter(({ problem }) => problem?.kind === 'missing-toolchain');
  if (missing.length < plan.implementations.length) return participants;
  throw new ConformError(
    missing.map(({ name, problem }) => ({ cause: `${name} cannot be asked`, fix: problem?.message ?? '' })),
  );
}

export function msPerAnswer({ timing }: Participant): number {
  return timing.ms / Math.max(1, timing.answers);
}

/** The tags that the settings of these implementations do not all treat alike. */
export function differingTags(participants: readonly Participant[]): string[] {
  const settings = participants.map(({ implementation: { testedOn, onlyTags, skipTags } }) => ({
    wanted: [...testedOn.map(({ tag }) => tag), ...onlyTags],
    skipped: skipTags,
  }));
  const tags = new Set(settings.flatMap(({ wanted, skipped }) => [...wanted, ...skipped]));
  const isInSomeButNotAll = (tag: string, list: 'wanted' | 'skipped'): boolean =>
    settings.some((one) => one[list].includes(tag)) && !settings.every((one) => one[list].includes(tag));
  return [...tags].filter((tag) => isInSomeButNotAll(tag, 'wanted') || isInSomeButNotAll(tag, 'skipped'));
}

/**
 * A mutation can turn a case that is valid in two versions of a format into one that is valid in only one. So two
 * implementations are compared only if they support the same tags. Tags under --skip-tag make no difference.
 */
function groupKey(implementation: Implementation, { loaded, options }: Plan): string {
  const onePerSetOfTags = new Map<string, Case>(loaded.cases.map((testCase) => [testCase.tags.join('\n'), testCase]));
  const supported = [...onePerSetOfTags.values()]
    .filter(({ tags }) => !tags.some((tag) => options.skipTags?.includes(tag)))
    .map(
      (testCase) =>
        skipReason({ ...testCase, key: undefined, skip: undefined }, { ...implementation, call: undefined }) ===
        undefined,
    );
  return JSON.stringify([implementation.testedOn.map(({ tag }) => tag), supported]);
}
