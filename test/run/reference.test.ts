import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { listing, outcomeOf, ROGUE, rogue, rogueProject } from '../support/rogue.js';

const open = (...inputs) =>
  `#schema test\ndescribe Open\n${inputs.map((input) => ` it ${input}\n  input ${input}\n`).join('')}`;
const ECHOING = rogue('persistent', { env: { ALWAYS: 'echo' } });

test('the reference answers open cases, also when it is not selected', async () => {
  const project = rogueProject(open('a', 'refuse'), { ref: rogue(), mine: ECHOING }, { reference: 'ref' });
  const { results } = await project.run(['--lang', 'mine']);
  expect({ implementations: results.implementations.length, statuses: statuses(results) }).toEqual({
    implementations: 1,
    statuses: { a: 'passed', refuse: 'failed' },
  });
  expect((await project.run(['--command', `node "${ROGUE}" oneshot`])).code).toBe(0);
});

test('a reference that crashes makes no one pass, even by crashing alike', async () => {
  const project = rogueProject(open('exit 3'), { ref: rogue(), twin: rogue(), mine: ECHOING }, { reference: 'ref' });
  const { code, results } = await project.run();
  expect({ code, statuses: Object.values(results.cases[0].results).map(({ status }) => status) }).toEqual({
    code: 1,
    statuses: ['crashed', 'crashed', 'error'],
  });
});

test('a reference that cannot start is told, even when it is not selected', async () => {
  const project = rogueProject(
    open('a'),
    { ref: rogue('persistent', { env: { START: 'die' } }), mine: rogue() },
    { reference: 'ref' },
  );
  expect(await project.run(['--lang', 'mine'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('ref (reference): no greeting'),
  });
});

test('an open case needs a reference, and its toolchain', async () => {
  expect(await rogueProject(open('a')).run()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('a.tce:3: this case states no expectation'),
  });
  const project = rogueProject(open('a'), { ref: { command: 'no-such-program' }, mine: rogue() }, { reference: 'ref' });
  expect((await project.run()).code).toBe(2);
});

test("a reference's fault is not excused or recorded as another implementation's", async () => {
  const known = { ...listing(['exit 3'], {}, 'ref'), ...listing(['exit 3']) };
  const config = { reference: 'ref', 'known-failures': 'known.yaml' };
  const project = rogueProject(open('exit 3'), { ref: rogue(), mine: ECHOING }, config, { 'known.yaml': known });
  const { code, results } = await project.run();
  expect({ code, results: results.cases[0].results }).toMatchObject({
    code: 1,
    results: { ref: { status: 'known-failure' }, mine: { status: 'error', blame: 'reference' } },
  });
  project.write('known.yaml', '');
  expect((await project.run(['--update-known-failures'])).code).toBe(1);
  expect(project.read('known.yaml').match(/^\w+:/gm)).toEqual(['ref:']);
});

test('a known crash does not hide that of a reference which is not under test', async () => {
  const config = { reference: 'ref', 'known-failures': 'known.yaml' };
  const project = rogueProject(open('exit 3'), { ref: rogue(), mine: rogue() }, config, {
    'known.yaml': listing(['exit 3']),
  });
  const { code, stdout } = await project.run(['--lang', 'mine']);
  expect({ code, stdout }).toEqual({ code: 1, stdout: expect.stringContaining('the reference, ref, gave no answer') });
});

test('a reference sets no standard for a case that it does not support', async () => {
  const ref = rogue('persistent', { 'skip-tags': ['new'] });
  const project = rogueProject(`${open('a', 'refuse')}  tags new\n`, { ref, mine: ECHOING }, { reference: 'ref' });
  const { code, results } = await project.run();
  expect({ code, mine: statuses(results, 'mine') }).toEqual({ code: 0, mine: { a: 'passed', refuse: 'skipped' } });
  expect(outcomeOf(results, 'refuse').reason).toContain('ref does not support the tag new');
  expect(project.logged('case')).not.toContain('refuse');
});

test('an open case is skipped when there is only the reference, which must still not crash', async () => {
  const suite = `${open('a', 'exit 3', 'stated')}  output stated\n`;
  const { results } = await rogueProject(suite, { ref: rogue() }, { reference: 'ref' }).run();
  expect(statuses(results)).toEqual({ a: 'skipped', 'exit 3': 'crashed', stated: 'passed' });
});

test('running only the reference of several implementations gets a warning', async () => {
  const project = rogueProject(open('a'), { ref: rogue(), mine: rogue() }, { reference: 'ref' });
  const { code, results } = await project.run(['--lang', 'ref']);
  expect({ code, warnings: results.run.warnings }).toEqual({
    code: 0,
    warnings: [expect.stringContaining('Only the reference, ref, ran 1 case')],
  });
  expect((await project.run()).results.run.warnings).toBeUndefined();
});

test('the reference passes an open case just when another implementation is tested with a version that has it', async () => {
  const suite = `${open('plain', 'old')}  tags v1\n it both\n  input both\n  tags v1 v2\n`;
  const onV2 = rogue('persistent', { 'only-tags': ['v2'] });
  const config = { reference: 'ref', 'exclusive-tags': ['v1', 'v2'] };
  const project = rogueProject(suite, { ref: rogue(), mine: onV2 }, config);
  for (const args of [[], ['--lang', 'ref']]) {
    const { results } = await project.run(args);
    expect(statuses(results, 'ref')).toEqual({ plain: 'passed', old: 'skipped', both: 'passed' });
  }

  // An implementation that names no version is tested with the first, and so never sees this case.
  const newer = rogueProject(
    `${open('plain', 'new')}  tags v2\n it old\n  input old\n  tags v1\n`,
    { ref: onV2, mine: rogue() },
    config,
  );
  expect(statuses((await newer.run()).results, 'ref')).toMatchObject({ plain: 'passed', new: 'skipped' });
  expect(await newer.run(['--lang', 'ref', '--tag', 'v1', '--tag', 'v2'])).toMatchObject({
    stderr: expect.not.stringContaining('exclude each other'),
  });
});

test('a case that loses its expectation, and is left to the reference alone, is newly skipped', async () => {
  const suites = [{ inputs: 'c/*.in', 'output-extension': '.out', 'missing-output': 'reference' }];
  const files = { 'c/a.in': 'a', 'c/a.out': 'a', 'c/b.in': 'b', 'c/b.out': 'b' };
  const project = rogueProject([], { ref: rogue() }, { suites, reference: 'ref' }, files);
  await project.run(['--out', 'base']);
  rmSync(project.path('c/a.out'));
  const { results } = await project.run();
  expect(results.cases[0].results.ref).toMatchObject({ status: 'skipped', onlyReference: true });
  expect(await project.run(['compare', 'base', 'reports'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Newly skipped'),
  });
});
