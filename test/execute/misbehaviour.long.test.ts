import { describe, expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { LEAD_IN, numbered, rogue, rogueProject } from '../support/rogue.js';
import { checkMisdeed, PERSISTENT_ONLY, UNDER_BOTH_PROTOCOLS } from './misdeeds.js';

describe.each([
  ['oneshot', UNDER_BOTH_PROTOCOLS],
  ['persistent', [...UNDER_BOTH_PROTOCOLS, ...PERSISTENT_ONLY]],
  ['buffered', [...UNDER_BOTH_PROTOCOLS, ...PERSISTENT_ONLY]],
])('a %s driver', (mode, misdeeds) => {
  test.for(misdeeds)('is blamed for "%s" on that case alone, and leaves nothing', async (misdeed, context) => {
    if (misdeed[0].startsWith('daemon') && process.platform !== 'linux') context.skip('only Linux can find a daemon');
    await checkMisdeed(mode, misdeed);
    if (mode !== 'oneshot') await checkMisdeed(mode, misdeed, LEAD_IN);
  });

  test('never has a crash or a hang taken for a refusal', async () => {
    const cases = ['refuse', 'signal', 'exit 2', 'hang', 'fine'].map((input) => ` it ${input}\n  input ${input}\n`);
    const project = rogueProject(`#schema test\ndescribe R\n reject\n${cases.join('')}`, {
      mine: rogue(mode, { timeout: 1000 }),
    });
    expect(statuses((await project.run()).results)).toEqual({
      refuse: 'passed',
      signal: 'crashed',
      'exit 2': 'crashed',
      hang: 'timeout',
      fine: 'failed',
    });
  });

  test('that never reads a large input does not block the harness', async () => {
    const suite = `#schema test\ndescribe D\n it big\n  input ${'x'.repeat(5_000_000)}\n  output\n`;
    const { results } = await rogueProject(suite, { mine: rogue(mode, { timeout: 1000 }) }).run([], { START: 'deaf' });
    expect(statuses(results)).toEqual({ big: mode === 'oneshot' ? 'passed' : 'timeout' });
  });

  test("is not charged for a case's wait behind others", async () => {
    const slow = [...(mode === 'oneshot' ? [] : LEAD_IN), ...numbered('slow 250', 16)];
    const { code } = await rogueProject(slow, { mine: rogue(mode, { timeout: 1500 }) }).run(['--jobs', '1']);
    expect(code).toBe(0);
  });

  test("is held to a case's own short timeout", async () => {
    const suite =
      '#schema test\ndescribe T\n compare regex\n output .\n it a\n  input a\n it b\n  input slow 1500\n  timeout 500\n it c\n  input c\n';
    expect(statuses((await rogueProject(suite, { mine: rogue(mode) }).run()).results)).toEqual({
      a: 'passed',
      b: 'timeout',
      c: 'passed',
    });
  });

  test.for(['exit 3', 'hang'])('that does "%s" on everything is given up on', async (always) => {
    const project = rogueProject(numbered('case', 300), {
      mine: rogue(mode, { timeout: always === 'hang' ? 700 : 20_000 }),
    });
    const { code, results, stdout } = await project.run([], { ALWAYS: always });
    expect(code).toBe(1);
    expect(results.implementations[0].problem.kind).toBe('gave-up');
    expect(
      Object.values(statuses(results)).filter((status) => !['crashed', 'timeout', 'error'].includes(status)),
    ).toEqual([]);
    expect(project.logged('pid').length).toBeLessThan(60);
    expect(stdout).toContain('gave up');
  });

  test('that crashes on its first dozen cases still gets the verdicts of the rest', async () => {
    const { results } = await rogueProject([...numbered('exit 3', 12), ...numbered('fine', 12)], {
      mine: rogue(mode),
    }).run();
    expect(Object.values(statuses(results))).toEqual([...Array(12).fill('crashed'), ...Array(12).fill('passed')]);
  });
});
