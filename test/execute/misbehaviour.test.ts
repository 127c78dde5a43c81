import { describe, expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { numbered, outcomeOf, rogue, rogueProject } from '../support/rogue.js';

const BEFORE = numbered('before', 4);
const AFTER = numbered('after', 4);
const INNOCENT = Object.fromEntries([...BEFORE, ...AFTER].map((name) => [name, 'passed']));

const UNDER_BOTH_PROTOCOLS = [
  ['signal', { status: 'crashed', signal: 'SIGKILL', stderr: 'last words' }],
  ['exit 3', { status: 'crashed', exitCode: 3, stderr: 'last words' }],
  ['hang', { status: 'timeout' }],
  ['grandchild', { status: 'passed' }],
  ['daemon', { status: 'passed' }],
  ['grandchild-hang', { status: 'timeout' }],
  ['daemon-exit', { status: 'crashed', exitCode: 3 }],
  ['flood', { status: 'error', message: expect.stringContaining('at most 64 MiB') }],
  ['flood-stderr', { status: 'timeout' }],
  ['warn', { status: 'passed' }],
  [
    'binary',
    { status: 'failed', diff: expect.arrayContaining([{ kind: 'actual', text: '\\xff\\x00\\xc3', line: 1 }]) },
  ],
  ['wrong', { status: 'failed', stderr: 'I have doubts' }],
  ['refuse', { status: 'failed', stderr: 'last words' }],
];

const PERSISTENT_ONLY = [
  ['exit 0', { status: 'crashed', exitCode: 0 }],
  ['error', { status: 'error', message: expect.stringContaining('no such key') }],
  ['print-before', { status: 'error', message: expect.stringContaining('"debug"') }],
  ['print-after', { status: 'error', message: expect.stringContaining('"debug"') }],
  ['wrong-id', { status: 'error', message: expect.stringContaining('wrong id') }],
  ['twice', { status: 'error' }],
  ['short', { status: 'error' }],
  ['long', { status: 'timeout' }],
  ['half', { status: 'crashed', exitCode: 3, message: expect.stringContaining('halfway') }],
  ['exit-after', { status: 'crashed', exitCode: 3 }],
  ['exit-at-end', { status: 'crashed', exitCode: 23 }],
];

describe.each([
  ['oneshot', UNDER_BOTH_PROTOCOLS],
  ['persistent', [...UNDER_BOTH_PROTOCOLS, ...PERSISTENT_ONLY]],
  ['buffered', [...UNDER_BOTH_PROTOCOLS, ...PERSISTENT_ONLY]],
])('a %s driver', (mode, misdeeds) => {
  test.for(misdeeds)(
    'is blamed for "%s" on that case alone, and leaves nothing',
    async ([misdeed, expected], context) => {
      if (misdeed.startsWith('daemon') && process.platform !== 'linux') context.skip('only Linux can find a daemon');
      const timeout = expected.status === 'timeout' ? 1000 : 20_000;
      const project = rogueProject([...BEFORE, misdeed, ...AFTER], { mine: rogue(mode, { timeout }) });
      const { code, results, stderr } = await project.run();
      expect(statuses(results)).toEqual({ ...INNOCENT, [misdeed]: expected.status });
      expect(outcomeOf(results, misdeed)).toMatchObject(expected);
      expect(outcomeOf(results, misdeed).passesAlone).toBeUndefined();
      expect([code, stderr]).toEqual([expected.status === 'passed' ? 0 : 1, '']);
      await expect.poll(project.leftovers).toEqual([]);
    },
  );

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
    const slow = numbered('slow 250', 16);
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
