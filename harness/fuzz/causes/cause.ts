import type { Case } from '../../suite/case.js';
import type { Failure } from '../comparing/failures.js';
import { hasSameSymptom } from '../comparing/symptom.js';
import { hashInput } from '../inputs/parts.js';
import type { Shrunk } from '../shrinking/shrink-failure.js';
import { mapTexts, textsOf } from './texts.js';
import { containsTrigger, containsTriggerLoosely, removalsOf, type Trigger } from './trigger.js';
import { hasWrongPiece, type WrongPiece } from './wrong-piece.js';

/** One fault of one implementation: its smallest input, and the evidence by which its other failures are recognized. */
export interface Cause extends Shrunk {
  trigger: Trigger;
  wrongPiece: WrongPiece;
  /** The case of the suite that fails for this cause, if there is one. */
  suiteCase: SuiteCase | undefined;
  /** For a known failure, the keys under which its shrunk input fails. It excuses nothing under any other. */
  keys?: ReadonlySet<string | undefined>;
}

export interface SuiteCase {
  id: string;
  /** The known failures list it for every implementation that fails it. */
  isKnown: boolean;
}

export type HasFields = (testCase: Case) => boolean;

/** The failure has the cause's symptom and wrong piece, and its input holds the trigger as it is. */
export function matchesCause(failure: Failure, cause: Cause, hasFields: HasFields): boolean {
  return hasTrigger(failure, cause, hasFields, containsTrigger) && hasWrongPiece(failure, cause.wrongPiece);
}

/** The same, but the trigger's characters may be far apart. That may be chance, so it is weaker evidence. */
export function resemblesCause(failure: Failure, cause: Cause, hasFields: HasFields): boolean {
  return hasTrigger(failure, cause, hasFields) && hasWrongPiece(failure, cause.wrongPiece);
}

/** The failure has the cause's symptom and trigger, whatever its answer. It may have other causes as well. */
export function hasTrigger(
  failure: Failure,
  cause: Cause,
  hasFields: HasFields,
  contains = containsTriggerLoosely,
): boolean {
  const { testCase, earlierInputs } = failure;
  if (earlierInputs !== undefined || !isInReach(testCase, cause) || !hasSameSymptom(cause.failure, failure))
    return false;
  return contains(textsOf(testCase, hasFields(testCase)), cause.trigger);
}

/**
 * A known failure may lie in a key or in an argument, and not in the input. Arguments are too many to try, so they are
 * taken to be at fault when the trigger is only ordinary text.
 */
export function isInReach({ key, args }: Case, { keys, trigger, failure }: Cause): boolean {
  if (!keys) return true;
  if (!keys.has(key)) return false;
  const own = failure.testCase.args;
  const hasSameArguments = args.length === own.length && args.every((arg, index) => own[index]?.equals(arg));
  return hasSameArguments || trigger.some(({ classes }) => classes.some(({ isFiller }) => !isFiller));
}

/**
 * Copies of a case without the trigger: one of its characters is replaced in the first, and deleted in the last. If the
 * cause is all that is wrong with the case, they pass. There are none if the trigger has nothing to take out.
 */
export function withoutTrigger(testCase: Case, { trigger }: Cause, hasFields: HasFields): Case[] {
  const hash = hashInput(testCase);
  for (const { name, everywhere, substitute } of removalsOf(trigger, textsOf(testCase, hasFields(testCase)))) {
    const replaceWith = (replacement: string): Case | undefined =>
      mapTexts(testCase, hasFields(testCase), (one) =>
        one.name === name ? one.text.replace(everywhere, replacement) : one.text,
      );
    const replacements = substitute === undefined ? [''] : [substitute, ''];
    const copies = replacements
      .flatMap((replacement) => replaceWith(replacement) ?? [])
      .filter((copy) => hashInput(copy) !== hash);
    if (copies.length > 0) return copies;
  }
  return [];
}
