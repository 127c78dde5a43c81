import { expect, test } from 'vitest';
import { lastFailures } from '../../harness/results/last-failures.js';
import { caseOf, PASSED, resultsOf, wrong } from '../report/samples.js';
import { project } from '../support/project.js';
import { rogueProject } from '../support/rogue.js';

function rerunAfter(outcome, go = {}) {
  const cases = [caseOf('a', { c: PASSED, go: PASSED }), caseOf('b', { c: outcome, go: PASSED })];
  const { cwd } = project({ 'results.json': resultsOf(cases, [{ name: 'c' }, { name: 'go', ...go }]) });
  const { cases: failed, names } = lastFailures(cwd);
  return [[...failed.keys()].map((id) => id.at(-1)).sort(), [...names]];
}

test('a plain failure is run again by itself', () => {
  expect(rerunAfter(wrong())).toEqual([['b'], ['c']]);
  expect(() => rerunAfter(PASSED)).toThrow('no case failed');
});

test('a failure that passes alone is run again with the other cases', () => {
  expect(rerunAfter({ ...wrong(), passesAlone: true })).toEqual([['a', 'b'], ['c']]);
});

test('an implementation that failed as a whole is run again, though all its cases passed', () => {
  expect(rerunAfter(PASSED, { problem: { kind: 'bad-exit', message: 'status 3' } })).toEqual([['a', 'b'], ['go']]);
  expect(rerunAfter(wrong(), { stale: [{ case: 'gone', file: 'k.yaml', line: 2 }] })).toEqual([['b'], ['c', 'go']]);
});

test('--failed stays red over a leak that was not mended', async () => {
  const { run } = rogueProject(['poison', 'then-wrong']);
  expect((await run()).code).toBe(1);
  expect((await run(['--failed'])).code).toBe(1);
});
