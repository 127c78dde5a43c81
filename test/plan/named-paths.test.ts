import { describe, expect, test } from 'vitest';
import { hostFrom } from '../../harness/execute/process/host.js';
import { planRun } from '../../harness/plan/plan.js';
import { conform } from '../support/cli.js';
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

describe('a mistake in one suite file', () => {
  const sound = '#schema test\ndescribe G\n it a\n  key k\n  input a\n  output a\n';
  const withMistake = (broken) =>
    project({
      'conformance.yaml': {
        suites: ['test'],
        'known-failures': 'known.yaml',
        implementations: { mine: { command: ['cat'], 'key-argument': false } },
      },
      'known.yaml': { mine: [{ case: 'deep/b.tce > G > lost', reason: 'known' }] },
      'test/a.tce': `${sound} it only here\n  key k\n  input a\n  output a\n`,
      'test/deep/b.tce': broken,
      'test/deep/c.tce': sound,
    });
  const BROKEN = [
    `${sound}  outptu b\n`,
    '#schema test\nit stands alone\n',
    `${sound} it b\n  input-file absent\n  reject\n`,
  ];

  test.for(BROKEN)('is only a warning when the filters rule that file out: %j', async (broken) => {
    const made = withMistake(broken);
    for (const args of [
      ['test/a.tce'],
      ['--case', 'a.tce > G > a'],
      ['--grep', 'only here'],
      ['test', '--grep=a.tce'],
    ]) {
      expect(await conform(args, made), args.join(' ')).toMatchObject({
        code: 0,
        stdout: expect.stringMatching(/warning: test.deep.b\.tce:\d/),
      });
    }
  });

  test.for(BROKEN)('stops every run that could select its cases, and every update: %j', async (broken) => {
    const made = withMistake(broken);
    const selections = [
      [],
      ['k'],
      ['test'],
      ['test/deep'],
      ['deep'],
      ['test/**/*.tce'],
      ['test/a.tce', 'test/deep/b.tce'],
      ['--grep', 'a'],
      ['--grep', 'b.tce'],
      ['--case', 'a.tce > G > a', '--case', 'deep/b.tce > G > a'],
    ];
    const updates = ['--update', '--update-known-failures'].map((flag) => ['test/a.tce', flag]);
    for (const args of [...selections, ...updates]) {
      expect(await conform(args, made), args.join(' ')).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('b.tce:'),
      });
    }
  });
});
