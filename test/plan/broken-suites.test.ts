import { describe, expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';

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

describe('a broken file that the filters seem to rule out', () => {
  const PASSING = '#schema test\ndescribe G\n it t\n  input a\n  output a\n';
  const FAILING = '#schema test\ndescribe G\n it t\n  input a\n  output b\n';
  const BROKEN = '#schema test\ndescribe G\n ti t\n  input a\n  output b\n';
  const make = (suites, files, { known = [], ...settings } = {}) =>
    project({
      'conformance.yaml': {
        suites,
        'known-failures': 'known.yaml',
        implementations: { mine: { command: ['cat'], 'key-argument': false, ...settings } },
      },
      'known.yaml': { mine: known.map((id) => ({ case: id, reason: 'known' })) },
      ...files,
    });
  const known = ['a.tce > G > t'];

  test.for([
    ['gives ids like those of a selected file', ['one', 'two'], { 'one/a.tce': BROKEN, 'two/a.tce': FAILING }, ['two']],
    ['is named like a suite outside the config', ['one'], { 'one/a.tce': BROKEN, 'two/a.tce': FAILING }, ['two']],
    ['may have the key that a word names', ['one'], { 'one/a.tce': BROKEN, 'one/parse/b.tce': PASSING }, ['parse']],
    [
      'is read twice, which adds to its ids',
      ['one', { suite: 'one', compare: 'bytes' }],
      { 'one/a.tce': BROKEN, 'one/b.tce': PASSING },
      ['--grep', 'compare bytes'],
    ],
  ])('stops the run if it %s', async ([, suites, files, args]) => {
    expect(await conform(args, make(suites, files, { known }))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/one.a\.tce:3/),
    });
  });

  test('stops the run if it is an input, and not a suite', async () => {
    const inputs = { inputs: 'c/*.tce', 'output-extension': '.out', name: 'valid ${stem}' };
    const made = make([inputs], { 'c/a.tce': 'a', 'c/a.out': 'a', 'c/b.tce': 'b' });
    expect(await conform(['--grep', 'valid'], made)).toMatchObject({ code: 2 });
  });

  test('spares only its own known failures', async () => {
    const files = { 'test/a.tce': BROKEN, 'test/b.tce': PASSING };
    const { results } = await conform(['test/b.tce'], make(['test'], files, { known: [...known, 'b.tce > G > gone'] }));
    expect(results.implementations[0].stale).toMatchObject([{ case: 'b.tce > G > gone' }]);
  });

  test('is named beside an error that it may have caused', async () => {
    const files = { 'test/a.tce': `${BROKEN}  tags slow\n`, 'test/b.tce': PASSING };
    expect(await conform(['test/b.tce'], make(['test'], files, { 'skip-tags': ['slow'] }))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/a\.tce:3.*no case has the tag "slow"/s),
    });
  });

  test('has not lost the cases that failed last time', async () => {
    const made = make(['test'], { 'test/a.tce': FAILING, 'test/b.tce': FAILING });
    await conform([], made);
    made.write('test/a.tce', BROKEN);
    const { stdout } = await conform(['--failed', 'test/b.tce'], made);
    expect(stdout).toContain('the filters leave out 1 case');
  });

  test('keeps its known failures through an update, if it only lacks its header', async () => {
    const made = make(['test'], { 'test/a.tce': `# a note\n${FAILING}`, 'test/b.tce': PASSING }, { known });
    await conform(['--update-known-failures'], made);
    expect(made.read('known.yaml')).toContain(known[0]);
    expect(await conform([], made)).toMatchObject({ code: 1, stdout: expect.stringContaining('stale entry') });
  });
});
