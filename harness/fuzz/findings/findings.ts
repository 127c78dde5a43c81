import type { Case } from '../../suite/case.js';
import type { Failure } from '../comparing/failures.js';
import type { Symptom } from '../comparing/symptoms.js';
import { nameOf, sizeOf } from '../inputs/parts.js';
import { type FailingCase, failingParentOf } from '../search/failing-cases.js';
import type { Shrunk } from '../shrinking/shrink-failure.js';
import { alreadyShows, explains, haveOneCause, isSameKind } from './causes.js';
import type { ShrinkState } from './shrink-symptoms.js';

/** One cause, as far as can be told, with the smallest input that shows it. */
export interface Finding extends Shrunk {
  /** Those of other implementations on the same input. */
  others: Failure[];
  /** Other inputs that seem to have the same cause. */
  variants: Case[];
  /** The case of the suite that already shows it. */
  shownBy: FailingCase | undefined;
}

/** Merges what was shrunk into findings. A kind of failure that shrinking did not reach gets one as it was found. */
export function findingsOf(symptoms: readonly Symptom[], shrinking: ShrinkState): Finding[] {
  const { shrunk, failingCases } = shrinking;
  const findings: Finding[] = [];
  const add = (result: Shrunk): void => {
    const shownBy = caseThatShows(result, shrinking);
    const { failure, state } = result;
    const sameKind = findings.filter(
      (one) => one.failure.participant === failure.participant && one.failure.kind === failure.kind,
    );
    // Little can be told of an input that is not shrunk, so it counts only where it is all that there is.
    const sibling = sameKind.find((one) =>
      state === 'shrunk'
        ? haveOneCause(one.failure, failure) && weightOf(one.shownBy) >= weightOf(shownBy)
        : weightOf(one.shownBy) >= weightOf(shownBy) && (one.state === 'unrepeated') === (state === 'unrepeated'),
    );
    if (!sibling) findings.push({ ...result, shownBy, others: [], variants: [] });
    else if (state === 'shrunk' && isNewInput(failure.testCase, sibling)) sibling.variants.push(failure.testCase);
  };
  for (const result of shrunk.toSorted(byStateAndSize)) add(result);

  const reached = new Set(shrunk.map(({ original }) => original));
  const models = shrunk.filter(({ state }) => state === 'shrunk');
  for (const { failures } of symptoms) {
    if (failures.some((failure) => reached.has(failure))) continue;
    const left = failures.filter((failure) => !models.some((model) => explains(model.failure, failure)));
    const failure = left.find((one) => !failingParentOf(one, failingCases)) ?? left[0];
    if (failure) add({ failure, original: failure, state: failure.after === undefined ? 'unfinished' : 'unrepeated' });
  }
  return findings;
}

/** Several implementations may have one fault. A finding goes when an earlier one shows it too. */
export function mergeAcross(findings: readonly Finding[]): Finding[] {
  const kept: Finding[] = [];
  for (const finding of findings) {
    const { failure, state, shownBy } = finding;
    const sibling = kept.find(
      (one) =>
        state !== 'unrepeated' &&
        weightOf(one.shownBy) >= weightOf(shownBy) &&
        failuresOf(one).some((other) => (state === 'shrunk' ? haveOneCause : isSameKind)(other, failure)),
    );
    if (!sibling) kept.push({ ...finding, variants: [...finding.variants] });
    else if (state === 'shrunk' && isNewInput(failure.testCase, sibling)) sibling.variants.push(failure.testCase);
  }
  return kept;
}

export function failuresOf({ failure, others }: Finding): Failure[] {
  return [failure, ...others];
}

/** A listed case comes first. An input that is not shrunk can be tied only to the case that it was made from. */
function caseThatShows(
  { failure, state }: Shrunk,
  { failingCases, shrunkCases }: ShrinkState,
): FailingCase | undefined {
  if (state === 'unrepeated') return undefined;
  if (state === 'unfinished') return failingParentOf(failure, failingCases);
  const showing = failingCases.filter((one) => {
    const shrunk = shrunkCases.get(one);
    if (!shrunk) return false;
    return shrunk.state === 'shrunk'
      ? alreadyShows(shrunk.failure, failure)
      : one === failingParentOf(failure, failingCases);
  });
  return showing.find(({ isKnown }) => isKnown) ?? showing[0];
}

/** A finding is never merged into one that counts for less. */
function weightOf(shownBy: FailingCase | undefined): number {
  return shownBy ? Number(!shownBy.isKnown) : 2;
}

function isNewInput(testCase: Case, { failure, variants }: Finding): boolean {
  return [failure.testCase, ...variants].every((other) => nameOf(other) !== nameOf(testCase));
}

/** The order owes nothing to which shrinking ended first. */
function byStateAndSize(a: Shrunk, b: Shrunk): number {
  const [one, other] = [a.failure, b.failure];
  return (
    Number(a.state !== 'shrunk') - Number(b.state !== 'shrunk') ||
    sizeOf(one.testCase) - sizeOf(other.testCase) ||
    Buffer.compare(one.testCase.input, other.testCase.input) ||
    Buffer.compare(Buffer.from(one.participant.name), Buffer.from(other.participant.name))
  );
}
