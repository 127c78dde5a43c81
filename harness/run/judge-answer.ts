import type { FunctionCall, Implementation } from '../config/implementation.js';
import { type Answer, type Fault, isFault, type Request } from '../execute/answer.js';
import { type CaseToJudge, expectingReply } from '../judge/case-to-judge.js';
import { faultOutcome, type Judge, type JudgeOne, type OnLate, PASSED } from '../judge/judge.js';
import { tagsTestedOn } from '../plan/exclusive-tags.js';
import { judgedAs } from '../plan/judged-as.js';
import type { Plan } from '../plan/plan.js';
import { skipReason } from '../plan/support.js';
import type { Outcome } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { ConformError } from '../support/errors.js';
import type { ReferenceAnswers } from './reference.js';
import { isAskedOf } from './runner.js';

export type JudgeAnswer = (request: Request<Case>, answer: Answer, onLate?: OnLate) => Outcome | Promise<Outcome>;

/** Judges one implementation's answers: by what a case expects, or else by what the reference said. */
export function answerJudge(
  implementation: Implementation,
  { plan, judge, reference: { answers } }: { plan: Plan; judge: Judge; reference: ReferenceAnswers },
): JudgeAnswer {
  const judgeBy = implementation.call ? withOutputAsHints(judge, implementation.call) : judge;
  const asJudged = judgedAs(plan, implementation);
  const others = implementation === plan.reference ? otherImplementations(plan) : [];
  return (request, answer, onLate) => {
    const testCase = asJudged(request.question);
    const { reference } = plan;
    if (testCase.expectation.kind !== 'reference' || !reference)
      return judgeBy(testCase as CaseToJudge, answer, onLate);
    if (implementation === reference) return isFault(answer) ? faultOutcome(answer) : ownReplyOutcome(testCase, others);

    const referenceAnswer = answers.get(request)?.answer;
    if (referenceAnswer && !isFault(referenceAnswer)) {
      return judgeBy(expectingReply(referenceAnswer, testCase), answer, onLate);
    }
    if (!isFault(answer)) return unjudgedOutcome(testCase, reference, referenceAnswer);
    // A fault fails without any comparison. But it must not hide a fault of the reference that nothing else reports.
    const own = faultOutcome(answer);
    const referenceHasOwnOutcome = plan.implementations.includes(reference) && isAskedOf(testCase, reference);
    if (!referenceAnswer || referenceHasOwnOutcome) return own;
    return { ...own, message: `${own.message}; also, ${noAnswer(reference, referenceAnswer)}`, blame: 'reference' };
  };
}

/** Adds the setting that may be missing to the message of a function's wrong answer. */
function withOutputAsHints(judge: Judge, { outputAs, converter }: FunctionCall): JudgeOne {
  if (outputAs === 'values') return judge;
  // A string that a function returns is used as the answer's text, which surprises those who meant a JSON string.
  const remarkIfNotJson =
    outputAs === 'text' ? 'If the function returns a string as a value, set "output-as: json"' : undefined;
  return (testCase, answer, onLate) => {
    if (isFault(answer)) return judge(testCase, answer, onLate);
    const remark =
      converter && answer.unprintable ? 'If it returns ordinary values, add --output-as values' : answer.remark;
    return judge(testCase, { ...answer, remark, remarkIfNotJson }, onLate);
  };
}

/**
 * The implementations that are compared with the reference, each with the exclusive tags that it is tested with. Those
 * that are not selected count too, so that a run split by language merges into the whole one.
 */
function otherImplementations({ config, options, reference }: Plan): Implementation[] {
  const others = config.implementations.filter(({ name }) => name !== reference?.name);
  return others.flatMap((other) => {
    try {
      return { ...other, testedOn: tagsTestedOn(other, config.exclusiveTags, options.tags ?? []) };
    } catch (error) {
      // Its tags exclude each other, so no run with these options can include it.
      if (error instanceof ConformError) return [];
      throw error;
    }
  });
}

/** The reference passes a case with no expectation only if some other implementation is compared with its reply. */
function ownReplyOutcome(testCase: Case, others: readonly Implementation[]): Outcome {
  if (others.some((other) => isAskedOf(testCase, other))) return PASSED;
  const reason = 'it states no expectation, and there is only the reference to answer it';
  return { status: 'skipped', reason, onlyReference: true };
}

/** The outcome of a reply that cannot be judged, since the reference gave none. */
function unjudgedOutcome(testCase: Case, reference: Implementation, fault: Fault | undefined): Outcome {
  const unsupported = skipReason(testCase, reference);
  if (unsupported !== undefined) {
    return { status: 'skipped', reason: `it states no expectation, and the reference cannot set one: ${unsupported}` };
  }
  const blamed = { status: 'error', blame: 'reference' } as const;
  if (!fault)
    return { ...blamed, message: `not judged: the reference, ${reference.name}, could not run`, unreached: true };
  return {
    ...blamed,
    message: `not judged: ${noAnswer(reference, fault)}`,
    ...(fault.stderr && { stderr: fault.stderr }),
  };
}

function noAnswer({ name }: Implementation, { message }: Fault): string {
  return `the reference, ${name}, gave no answer (${message})`;
}
