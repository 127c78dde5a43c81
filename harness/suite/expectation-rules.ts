// Decides what an input file, or an item of a data file, expects.
import type { Case, Expectation, ExpectedOutput } from './case.js';
import type { CaseRules } from './source.js';
import type { Condition } from './template.js';

/**
 * Whether a condition holds. It may hold only because of a value that is missing or 0, as `${mode} != strict` does for
 * an item with no mode. Or it may hold only because an empty value is there, as `${errors}` does for `[]`.
 */
export type Truth = 'yes' | 'no' | 'by-missing-or-zero' | 'by-empty-value';

/** What the rules need to know of an input or an item. Nothing is read unless it is needed. */
export interface RuleSubject {
  test: (condition: Condition) => Truth;
  output: () => ExpectedOutput | undefined;
  message: () => string | undefined;
}

/** Undefined when the subject has no expectation, and the source does not say what that means. */
export function applyRules(rules: CaseRules, subject: RuleSubject): Pick<Case, 'expectation' | 'skip'> | undefined {
  const { missingOutput = 'error' } = rules;
  const test = (condition: Condition | undefined): Truth => (condition ? subject.test(condition) : 'no');

  const rejectIf = test(rules.rejectIf);
  let stated: Expectation | undefined = rules.reject || (rejectIf === 'yes' ? { kind: 'reject' } : subject.output());

  // Such a value never overrules a stated expectation. An empty one does not overrule a default either.
  const holds = (truth: Truth): boolean => {
    if (truth === 'by-missing-or-zero') return !stated;
    if (truth === 'by-empty-value') return !stated && missingOutput === 'error';
    return truth === 'yes';
  };
  if (holds(rejectIf)) stated ??= { kind: 'reject' };

  let skip: string | undefined;
  if (holds(test(rules.skipIf))) skip = `skip-if: ${rules.skipIf?.written}`;
  else if (!stated && missingOutput === 'skip') skip = 'it has no expected output';
  else if (!stated && missingOutput === 'error') return undefined;

  const fallback = missingOutput === 'reject' || missingOutput === 'reference' ? missingOutput : 'accept';
  const expectation = stated ?? { kind: fallback };
  if (expectation.kind === 'reject') {
    const message = subject.message();
    return { expectation: message ? { ...expectation, message } : expectation, skip };
  }
  const mayReject = expectation.kind !== 'reference' && (rules.mayReject || holds(test(rules.mayRejectIf)));
  return { expectation: mayReject ? { ...expectation, mayReject } : expectation, skip };
}
