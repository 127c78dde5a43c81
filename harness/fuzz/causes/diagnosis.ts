import { isBreakdown } from '../../execute/answer.js';
import type { Context } from '../comparing/examine.js';
import type { Failure } from '../comparing/failures.js';
import type { Shrunk } from '../shrinking/shrink-failure.js';
import { type Cause, matchesCause } from './cause.js';
import { addToGroup, type FailureGroups } from './failure-groups.js';
import { screenFailures } from './screen.js';

/** What is known of the failures so far. It fills as the run goes on. */
export interface Diagnosis {
  /** Those of known failures come first, so that they are the first to be matched. */
  causes: Cause[];
  /** The causes of failing cases that the search ran into as well. */
  metAgain: Set<Cause>;
  /** The failures that no cause accounts for yet. */
  groups: FailureGroups;
  /** For each cause, a sample of the failures that only resemble it. They are shrunk if there is time, to make sure. */
  doubtful: Map<Cause, Failure[]>;
  /** The failures for which no cause could be found. */
  unexplained: Shrunk[];
  /** What the suite's comparators said when they broke. */
  comparatorErrors: Set<string>;
  ranOutOfTime: boolean;
  /** Time ran out before the cause of every known failure was found. */
  hasUnexplainedKnownFailures: boolean;
}

/** A mistake about a known failure lets the run pass, so its sample is larger. Crashes and hangs are slow to shrink. */
const SAMPLE_SIZES = { known: 50, other: 3, breakdown: 1 };

export function newDiagnosis(): Diagnosis {
  return {
    causes: [],
    metAgain: new Set(),
    groups: new Map(),
    doubtful: new Map(),
    unexplained: [],
    comparatorErrors: new Set(),
    ranOutOfTime: false,
    hasUnexplainedKnownFailures: false,
  };
}

export function addFailure(diagnosis: Diagnosis, failure: Failure): void {
  if (failure.outcome.blame === 'suite') diagnosis.comparatorErrors.add(failure.outcome.message ?? '');
  else addToGroup(diagnosis.groups, failure);
}

/** Adds only the failures that the causes found so far do not account for. */
export async function screenAndAdd(
  diagnosis: Diagnosis,
  failures: readonly Failure[],
  context: Context,
  until: AbortSignal,
): Promise<void> {
  const { explained, unexplained } = await screenFailures(failures, diagnosis.causes, context, until);
  for (const failure of unexplained) addFailure(diagnosis, failure);
  for (const [failure, cause] of explained) {
    diagnosis.metAgain.add(cause);
    const sample = diagnosis.doubtful.get(cause) ?? [];
    diagnosis.doubtful.set(cause, sample);
    if (sample.length < sampleSize(cause) && !matchesCause(failure, cause, context.hasFields)) sample.push(failure);
  }
}

export function addCauses({ causes }: Diagnosis, found: readonly Cause[]): void {
  for (const cause of found) if (!causes.includes(cause)) causes.push(cause);
}

function sampleSize({ failure, suiteCase }: Cause): number {
  if (isBreakdown(failure.answer)) return SAMPLE_SIZES.breakdown;
  return suiteCase?.isKnown ? SAMPLE_SIZES.known : SAMPLE_SIZES.other;
}
