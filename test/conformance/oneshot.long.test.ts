import { expect, test } from 'vitest';
import { hostFrom } from '../../harness/execute/process/host.js';
import { planRun } from '../../harness/plan/plan.js';
import { runPlan } from '../../harness/run/run-plan.js';
import { LANGUAGES, needTools } from '../support/toolchains.js';

const EVERY = 25;

test.for([...Object.keys(LANGUAGES).map((language) => ['terrace', language]), ['idv', 'js'], ['idv', 'python']])(
  'the %s driver in %s speaks oneshot too',
  async ([preset, language], context) => {
    needTools(context, ...LANGUAGES[language]);
    const plan = planRun({ preset, languages: [language] }, hostFrom(process.env));
    // A process per case is slow, so this takes the first case of each key and a spread of the rest.
    const firstOfKey = new Map(plan.cases.toReversed().map((testCase) => [testCase.key, testCase]));
    const cases = plan.cases.filter(
      (testCase, index) => firstOfKey.get(testCase.key) === testCase || index % EVERY === 0,
    );
    const results = await runPlan({
      ...plan,
      cases,
      implementations: [{ ...plan.implementations[0], protocol: 'oneshot' }],
    });
    expect(results.cases.filter(({ results }) => results[language].status !== 'passed')).toEqual([]);
  },
);
