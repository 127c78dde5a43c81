import { DEFAULT_TIMEOUT } from '../../config/config.js';
import type { Plan } from '../../plan/plan.js';
import { isAskedOf } from '../../run/runner.js';
import type { Case } from '../../suite/case.js';
import { ConformError } from '../../support/errors.js';
import { isJsonObject } from './json-spans.js';

/** The cases of one key and one way to compare. Their inputs are mixed with one another. */
export interface Family {
  parents: Case[];
  /** Every input is a JSON object, so the JSON only carries the fields and is not itself under test. */
  hasFields: boolean;
}

/** A hang costs its whole timeout many times over, so the usual one is cut short. */
const HANG_MS = 2000;

/** The selected cases, each with the timeout and the way to compare that inputs made from it will have. */
export function familiesOf(plan: Plan): Family[] {
  const isAsked = (testCase: Case): boolean => plan.implementations.some((one) => isAskedOf(testCase, one));
  const asked = plan.loaded.cases.filter(isAsked);
  const compareOf = compareFinder(asked, plan.config.compare);
  const nameOf = (testCase: Case): string => JSON.stringify([testCase.key, compareOf(testCase)]);
  const withText = new Set(asked.filter(({ input }) => !isJsonObject(input)).map(nameOf));
  const takesFields = plan.implementations.some(({ call }) => call?.arguments);
  const timeouts = [...plan.implementations, plan.reference].map((one) => one?.timeout ?? 0);
  const timeout = plan.options.timeout ?? Math.max(...timeouts.map((ms) => (ms === DEFAULT_TIMEOUT ? HANG_MS : ms)));

  const families = new Map<string, Family>();
  for (const testCase of plan.cases.filter(isAsked)) {
    const name = nameOf(testCase);
    const family = families.get(name) ?? { parents: [], hasFields: takesFields || !withText.has(name) };
    family.parents.push({ ...testCase, compare: compareOf(testCase), timeout: testCase.timeout ?? timeout });
    families.set(name, family);
  }
  if (families.size > 0) return [...families.values()];
  throw new ConformError({
    cause: 'every selected case is skipped, so there is no input to start from',
    fix: 'Widen the filters, or remove a "skip".',
  });
}

/**
 * A case that expects a refusal, any answer or a pattern seldom says how to compare two answers. It takes the way of
 * the cases most like it that state an output.
 */
function compareFinder(cases: readonly Case[], usual: string): (testCase: Case) => string {
  const states = ({ expectation, compare }: Case): boolean =>
    compare !== 'regex' && (expectation.kind === 'output' || expectation.kind === 'reference');
  const kindOf = ({ key, tags, file, corpus }: Case): string => JSON.stringify([key, tags, corpus ?? file]);
  const models = new Map<string, { model: Case; count: number }>();
  for (const model of cases.filter(states)) {
    const name = kindOf(model) + model.compare;
    models.set(name, { model, count: (models.get(name)?.count ?? 0) + 1 });
  }
  const found = new Map<string, string>();
  return (testCase) => {
    const { key, tags, file, compare } = testCase;
    if (states(testCase) || ![usual, 'text', 'regex'].includes(compare)) return compare;
    const likeness = (model: Case): number =>
      Number(model.file === file) + model.tags.filter((tag) => tags.includes(tag)).length;
    const name = kindOf(testCase) + compare;
    if (!found.has(name)) {
      const [best] = [...models.values()]
        .filter(({ model }) => model.key === key)
        .sort((a, b) => likeness(b.model) - likeness(a.model) || b.count - a.count);
      found.set(name, best?.model.compare ?? (compare === 'regex' ? 'text' : compare));
    }
    return found.get(name) as string;
  };
}
