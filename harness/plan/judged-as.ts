import type { Implementation } from '../config/implementation.js';
import type { Case } from '../suite/case.js';
import type { Plan } from './plan.js';

export type JudgedCase = Case & { compareOptions?: readonly string[] };

/** A case as one implementation is judged by it: with its own comparator options and refusal messages. */
export function judgedAs({ messages }: Plan, { name, compareOptions }: Implementation): (testCase: Case) => JudgedCase {
  const own = messages.get(name);
  if (!own && compareOptions.length === 0) return (testCase) => testCase;
  return (testCase) => {
    const { id, expectation } = testCase;
    if (expectation.kind !== 'reject') return { ...testCase, compareOptions };
    return { ...testCase, compareOptions, expectation: { ...expectation, ownMessage: own?.get(id) } };
  };
}
