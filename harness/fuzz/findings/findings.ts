import type { Case } from '../../suite/case.js';
import { type Cause, type HasFields, matchesCause, resemblesCause, type SuiteCase } from '../causes/cause.js';
import type { Diagnosis } from '../causes/diagnosis.js';
import type { WrongPiece } from '../causes/wrong-piece.js';
import type { Failure } from '../comparing/failures.js';
import { hasSameSymptom } from '../comparing/symptom.js';
import { hashInput, sizeOf } from '../inputs/parts.js';
import { type Shrunk, unshrunk } from '../shrinking/shrink-failure.js';
import { lookAlike } from './likeness.js';

/** What is reported: one fault, with the smallest input that shows it. */
export interface Finding extends Shrunk {
  /** The failures of other implementations on the same input. */
  others: Failure[];
  /** Other inputs that seem to show the same fault. */
  variants: Case[];
  wrongPiece?: WrongPiece;
  /** The case of the suite that already shows the fault. */
  suiteCase?: SuiteCase | undefined;
}

/** One finding for each cause, and for each symptom whose cause was not found. */
export function collectFindings(diagnosis: Diagnosis, hasFields: HasFields): Finding[] {
  const { causes, metAgain, unexplained, groups } = diagnosis;
  // Those that still wait were not tried without the trigger, so it takes a close match to excuse one.
  const isCoveredBy = (failure: Failure, cause: Cause): boolean =>
    cause.suiteCase?.isKnown ? matchesCause(failure, cause, hasFields) : resemblesCause(failure, cause, hasFields);
  const isNew = (failure: Failure): boolean => !causes.some((cause) => isCoveredBy(failure, cause));
  const reported = causes.filter((cause) => !cause.suiteCase?.isKnown || metAgain.has(cause));
  const notReached = [...groups.values()].flatMap(({ waiting }) => waiting.find(isNew) ?? []).map(unshrunk);
  const leftOver = [...unexplained, ...notReached];
  return mergeFindings([...reported.sort(bySize), ...leftOver.sort(bySize)].map(toFinding), hasFields);
}

export function toFinding(shrunk: Shrunk): Finding {
  return { ...shrunk, others: [], variants: [] };
}

/** Folds each finding into an earlier one that seems to be the same fault, which then lists its input as a variant. */
export function mergeFindings(findings: readonly Finding[], hasFields: HasFields): Finding[] {
  const kept: Finding[] = [];
  for (const finding of findings) {
    const earlier = kept.find((one) => canMerge(finding, one, hasFields));
    if (!earlier) {
      kept.push({ ...finding, variants: [...finding.variants] });
    } else if (finding.state === 'shrunk') {
      for (const testCase of [finding.failure.testCase, ...finding.variants]) addVariant(earlier, testCase);
    }
  }
  return kept;
}

export function failuresOf({ failure, others }: Finding): Failure[] {
  return [failure, ...others];
}

/** The expected value is one that JSON cannot hold, and an implementation gave another. No case can state that. */
export function isUnstatable(finding: Finding): boolean {
  const hasWrongAnswer = failuresOf(finding).some(({ kind }) => kind === 'answered');
  return hasWrongAnswer && finding.failure.expected.taggedJson !== undefined;
}

export function isKnown({ suiteCase }: Finding): boolean {
  return suiteCase?.isKnown === true;
}

function canMerge(finding: Finding, earlier: Finding, hasFields: HasFields): boolean {
  const { failure, state } = finding;
  // Nothing new is ever folded into what the suite already shows.
  if (finding.suiteCase?.isKnown !== earlier.suiteCase?.isKnown) return false;
  if ((state === 'unrepeated') !== (earlier.state === 'unrepeated')) return false;
  // Only the symptom can be told of an input that is not shrunk.
  if (state !== 'shrunk') return failuresOf(earlier).some((other) => hasSameSymptom(other, failure));
  if (earlier.failure.participant === failure.participant && addDifferentPieces(finding, earlier)) return false;
  return earlier.state === 'shrunk' && failuresOf(earlier).some((other) => lookAlike(other, failure, hasFields));
}

function addDifferentPieces(one: Finding, other: Finding): boolean {
  const [first, second] = [one.wrongPiece?.added, other.wrongPiece?.added];
  return first !== undefined && second !== undefined && first !== second;
}

function addVariant({ failure, variants }: Finding, testCase: Case): void {
  const isListed = [failure.testCase, ...variants].some((other) => hashInput(other) === hashInput(testCase));
  if (!isListed) variants.push(testCase);
}

/** The order does not depend on which input happened to be shrunk first. */
function bySize({ failure: one }: Shrunk, { failure: other }: Shrunk): number {
  return (
    sizeOf(one.testCase) - sizeOf(other.testCase) ||
    Buffer.compare(one.testCase.input, other.testCase.input) ||
    Buffer.compare(Buffer.from(one.participant.name), Buffer.from(other.participant.name))
  );
}
