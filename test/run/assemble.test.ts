import { expect, test } from 'vitest';
import { echoSuite, outcomeOf, rogue, rogueProject } from '../support/rogue.js';

test('a case for no configured implementation is counted as skipped', async () => {
  const suite = `${echoSuite(['a', 'theirs'])}  packages other\n it nobody\n  packages nosuch\n  output\n`;
  const { code, results, stdout } = await rogueProject(suite, { mine: rogue(), other: rogue() }).run([
    '--lang',
    'mine',
  ]);
  expect({ code, theirs: outcomeOf(results, 'theirs'), nobody: outcomeOf(results, 'nobody') }).toEqual({
    code: 0,
    theirs: undefined,
    nobody: { status: 'skipped', reason: 'it is only for nosuch, which the config lacks' },
  });
  expect(stdout).toContain('1 skipped');
});

test("a plain program's failure has its command line, and a configured version comes before a greeting", async () => {
  const implementations = { mine: rogue('oneshot', { version: 'v1' }), other: rogue('persistent', { version: 'v2' }) };
  const { results } = await rogueProject(['a', 'wrong'], implementations).run();
  expect(results.implementations.map(({ version }) => version)).toEqual(['v1', 'v2']);
  expect({ a: outcomeOf(results, 'a'), lastWord: outcomeOf(results, 'wrong').command.at(-1) }).toEqual({
    a: { status: 'passed' },
    lastWord: 'oneshot',
  });
});
