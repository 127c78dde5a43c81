import { expect, test } from 'vitest';
import { hostFrom } from '../../harness/execute/process/host.js';
import { planRun } from '../../harness/plan/plan.js';
import { project } from '../support/project.js';

function idsOf(options) {
  const source = { data: 'cases/**/*.json', input: '${0}', accept: true, key: 'cases' };
  const { path } = project({
    'conformance.yaml': {
      suites: [{ ...source, from: { git: 'never-fetched', commit: '0'.repeat(40) } }],
      implementations: { mine: { command: 'node' } },
    },
    'copy/cases/a.json': [['a']],
    'copy/cases/more/b.json': [['b']],
  });
  const plan = planRun({ config: path('conformance.yaml'), from: path('copy'), ...options }, hostFrom(process.env));
  return plan.cases.map(({ id }) => id);
}

test.for([
  { suites: ['cases/more'] },
  { suites: ['cases/*/*.json'] },
  { words: ['cases/more/b.json'], keys: ['cases/more/b.json'] },
  { words: ['cases/more', 'c*'], keys: ['cases/more', 'c*', 'cases'] },
  { grep: 'more/' },
  { grep: 'b.json' },
])('%j selects a part of a checkout', (options) => {
  expect(idsOf(options)).toEqual(['cases/more/b.json > #1']);
});

test('a path that the checkout lacks is an error, and a plain word is sought only in names', () => {
  expect(() => idsOf({ suites: ['cases/less'] })).toThrow('does not exist');
  expect(() => idsOf({ grep: 'cases' })).toThrow('no case has "cases"');
});
