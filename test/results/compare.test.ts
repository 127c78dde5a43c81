import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';

function resultsWith(status, implementation = {}) {
  const steady = { id: 'a > steady', file: 'a', line: 1, results: { c: { status: 'passed' } } };
  const changing = { id: 'a > changing', file: 'a', line: 2, results: status === 'left out' ? {} : { c: { status } } };
  return {
    version: 1,
    implementations: [{ name: 'c', version: '1', ...implementation }],
    cases: status ? [steady, changing] : [steady],
  };
}

const compare = (base, head) =>
  conform(['compare', 'base.json', 'head.json'], project({ 'base.json': base, 'head.json': head }));

test.for([
  ['passed', 'failed', 1, 'Regressions'],
  ['passed', 'error', 1, 'Regressions'],
  ['passed', 'known-failure', 1, 'Regressions'],
  ['known-failure', 'crashed', 1, 'Regressions'],
  [undefined, 'timeout', 1, 'Regressions'],
  ['passed', 'skipped', 1, 'Newly skipped'],
  ['failed', 'skipped', 1, 'Newly skipped'],
  ['passed', 'left out', 1, 'Newly skipped'],
  ['failed', 'passed', 0, 'Fixes'],
  ['known-failure', 'passed', 0, 'Fixes'],
  ['passed', undefined, 0, 'Gone'],
  ['failed', 'crashed', 0, undefined],
  ['skipped', 'skipped', 0, undefined],
  [undefined, 'passed', 0, undefined],
])('%s, then %s, exits %i under %s', async ([before, after, exitCode, heading]) => {
  const { code, stdout } = await compare(resultsWith(before), resultsWith(after));
  expect([code, stdout.match(/^(.*) \(1\)\n {2}c: a > changing/)?.[1]]).toEqual([exitCode, heading]);
});

test('a new fault that belongs to no case is a regression too', async () => {
  const broken = resultsWith('passed', { problem: { kind: 'bad-exit', message: 'it ended badly' } });
  expect(await compare(resultsWith('passed'), broken)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('ended badly'),
  });
});

test('results that are empty or of another shape are refused', async () => {
  for (const head of [{ ...resultsWith(), cases: [] }, resultsWith('fine'), 'null'])
    expect((await compare(resultsWith(), head)).code).toBe(2);
});
