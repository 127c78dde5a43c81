import { expect, test } from 'vitest';
import { notPassed } from '../support/rogue.js';
import { everySourceProject, ITEMS } from './every-source.js';

test('data and loader cases merge from shards into the whole run, and are compared by their ids', async () => {
  const { run, write } = everySourceProject();
  const whole = await run(['--out', 'base']);
  expect({ code: whole.code, notPassed: notPassed(whole.results, 'mine') }).toEqual({
    code: 0,
    notPassed: { known: 'known-failure', new: 'skipped' },
  });
  const shards = await Promise.all([1, 2].map((index) => run(['--shard', `${index}/2`, '--out', `s${index}`])));
  expect(shards.map(({ results }) => results.cases.length)).not.toContain(0);
  expect((await run(['merge', 's1', 's2'])).results.cases).toEqual(whole.results.cases);

  write('cases.json', ITEMS.toReversed());
  write('spec.txt', 'one\nwrong');
  await run();
  const { code, stdout } = await run(['compare', 'base', 'reports']);
  expect({ code, stdout }).toEqual({ code: 1, stdout: expect.stringMatching(/mine: .*line 2 \(passed -> failed/) });
  expect(stdout).toContain('1 regression, 0 newly skipped, 0 fixes, 0 gone, 0 added');
});
