import { expect, test } from 'vitest';
import { echoSuite, outcomeOf, rogue, rogueProject } from '../support/rogue.js';

test('a case for no configured implementation is counted as skipped', async () => {
  const suite = `${echoSuite(['a', 'theirs'])}  packages other\n it nobody\n  packages nosuch\n  output\n`;
  const { code, results, stdout } = await rogueProject(suite, { mine: rogue(), other: rogue() }).run([
    '--lang',
    'mine',
  ]);
  expect([code, outcomeOf(results, 'theirs'), outcomeOf(results, 'nobody')]).toEqual([
    0,
    undefined,
    { status: 'skipped', reason: 'it is only for nosuch, which the config lacks' },
  ]);
  expect(stdout).toContain('1 skipped');
});

test("a plain program's failure has its command line, and a configured version comes before a greeting", async () => {
  const implementations = { mine: rogue('oneshot', { version: 'v1' }), other: rogue('persistent', { version: 'v2' }) };
  const { results } = await rogueProject(['a', 'wrong'], implementations).run();
  expect(results.implementations.map(({ version }) => version)).toEqual(['v1', 'v2']);
  expect([outcomeOf(results, 'a'), outcomeOf(results, 'wrong').command.at(-1)]).toEqual([
    { status: 'passed' },
    'oneshot',
  ]);
});
