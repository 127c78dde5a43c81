import { DEFAULT_TIMEOUT } from '../../config/implementation-settings.js';
import type { Plan } from '../../plan/plan.js';
import { isAskedOf } from '../../run/runner.js';
import type { Case } from '../../suite/case.js';
import { ConformError } from '../../support/errors.js';
import { isJsonObject } from './json-spans.js';

/** The cases that have one key and one way to compare. Their inputs are mixed with one another. */
export interface Family {
  /** The cases that new inputs are made from. */
  parents: Case[];
  /** Every input is a JSON object, so the JSON only carries the fields and is not itself under test. */
  hasFields: boolean;
}

/** A hang costs its whole timeout many times over, so this replaces the default timeout. */
const SHORT_TIMEOUT_MS = 2000;

/** Groups the selected cases. Each is given the timeout and the way to compare that inputs made from it will have. */
export function groupIntoFamilies(plan: Plan): Family[] {
  const isAsked = (testCase: Case): boolean => plan.implementations.some((one) => isAskedOf(testCase, one));
  const allCases = plan.loaded.cases.filter(isAsked);
  const findCompare = compareFinder(allCases, plan.config.compare);
  const familyKey = (testCase: Case): string => JSON.stringify([testCase.key, findCompare(testCase)]);
  const keysWithPlainText = new Set(allCases.filter(({ input }) => !isJsonObject(input)).map(familyKey));
  const takesFields = plan.implementations.some(({ call }) => call?.arguments);
  const timeout = plan.options.timeout ?? defaultTimeout(plan);

  const families = new Map<string, Family>();
  for (const testCase of plan.cases.filter(isAsked)) {
    const key = familyKey(testCase);
    const family = families.get(key) ?? { parents: [], hasFields: takesFields || !keysWithPlainText.has(key) };
    family.parents.push({ ...testCase, compare: findCompare(testCase), timeout: testCase.timeout ?? timeout });
    families.set(key, family);
  }
  if (families.size > 0) return [...families.values()];
  throw new ConformError({
    cause: 'every selected case is skipped, so there is no input to start from',
    fix: 'Widen the filters, or remove a "skip".',
  });
}

function defaultTimeout({ implementations, reference }: Plan): number {
  const timeouts = [...implementations, reference].map((one) => one?.timeout ?? 0);
  return Math.max(...timeouts.map((ms) => (ms === DEFAULT_TIMEOUT ? SHORT_TIMEOUT_MS : ms)));
}

/**
 * A case that expects a refusal, any answer or a pattern seldom says how to compare two answers. It borrows the setting
 * of the most similar cases that expect an output.
 */
function compareFinder(cases: readonly Case[], defaultCompare: string): (testCase: Case) => string {
  const categoryOf = ({ key, tags, file, corpus, compare }: Case): string =>
    JSON.stringify([key, tags, corpus ?? file, compare]);
  const categories = new Map<string, { example: Case; count: number }>();
  for (const example of cases.filter(expectsOutput)) {
    const category = categoryOf(example);
    categories.set(category, { example, count: (categories.get(category)?.count ?? 0) + 1 });
  }

  const borrowCompare = ({ key, tags, file, compare }: Case): string => {
    const similarity = (example: Case): number => {
      const sharedTags = example.tags.filter((tag) => tags.includes(tag));
      return sharedTags.length + (example.file === file ? 1 : 0);
    };
    const [best] = [...categories.values()]
      .filter(({ example }) => example.key === key)
      .sort((a, b) => similarity(b.example) - similarity(a.example) || b.count - a.count);
    return best?.example.compare ?? (compare === 'regex' ? 'text' : compare);
  };
  const cache = new Map<string, string>();
  return (testCase) => {
    const hasOwnSetting = ![defaultCompare, 'text', 'regex'].includes(testCase.compare);
    if (expectsOutput(testCase) || hasOwnSetting) return testCase.compare;
    const category = categoryOf(testCase);
    const compare = cache.get(category) ?? borrowCompare(testCase);
    cache.set(category, compare);
    return compare;
  };
}

function expectsOutput({ expectation, compare }: Case): boolean {
  return compare !== 'regex' && (expectation.kind === 'output' || expectation.kind === 'reference');
}
