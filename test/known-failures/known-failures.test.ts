import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { statuses } from '../support/cli.js';
import { echoSuite, numbered, rogue, rogueProject } from '../support/rogue.js';

const entry = (name, reason = 'a reason') => `  - case: "a.tce > Echo > ${name}"\n    reason: ${reason}\n`;

function withKnown(inputs, known, implementations = { mine: rogue() }, files = {}) {
  return rogueProject(inputs, implementations, { 'known-failures': 'known.yaml' }, { 'known.yaml': known, ...files });
}

test('listed failures are counted, not printed, and bury no new one', async () => {
  const project = withKnown(
    ['fine', 'wrong 1', 'wrong 2', 'exit 3'],
    `mine:\n${entry('wrong *', 'it has doubts')}${entry('exit 3')}`,
  );
  const { code, stdout, results } = await project.run();
  expect(Object.values(statuses(results))).toEqual(['passed', 'known-failure', 'known-failure', 'known-failure']);
  expect(code).toBe(0);
  expect(stdout).toContain('3 known to fail');
  expect(stdout).not.toContain('wrong 1');
  expect((await project.run(['--verbose'])).stdout).toContain('it has doubts');
  project.write('test/b.tce', echoSuite(['wrong 3']));
  expect(await project.run(['--bail'])).toMatchObject({ code: 1, stdout: expect.stringContaining('wrong 3') });
});

test('an entry that passes, or matches nothing, fails the run', async () => {
  const passing = await withKnown(['fine'], `mine:\n${entry('fine')}`).run();
  expect(passing.code).toBe(1);
  expect(statuses(passing.results)).toEqual({ fine: 'unexpected-pass' });
  const stale = await withKnown(['fine'], `mine:\n${entry('renamed')}`).run();
  expect(stale).toMatchObject({ code: 1, stdout: expect.stringMatching(/known.yaml:2: stale.*renamed/) });
});

test('no filter, shard or named suite makes an entry stale, or stops it from applying', async () => {
  const known = `mine:\n${entry('wrong')}  - { case: "sub/b.tce > Echo > wrong", reason: r }\n`;
  const files = { 'test/sub/b.tce': echoSuite(['wrong']), 'outside.tce': echoSuite(['x']) };
  const project = withKnown(
    ['fine', 'wrong'],
    known,
    { mine: rogue(), other: rogue('persistent', { env: { ALWAYS: 'echo' } }) },
    files,
  );
  for (const args of [
    ['--grep', 'fine'],
    ['--lang', 'other'],
    ['--shard', '1/3'],
    ['--shard', '2/3'],
    ['outside.tce'],
    ['test/sub/b.tce'],
  ]) {
    expect((await project.run(args)).code, args.join(' ')).toBe(0);
  }
});

test('a failed build and a missing greeting cannot be excused', async () => {
  for (const settings of [{ build: 'node -e process.exit(1)' }, { env: { START: 'die' } }]) {
    const project = withKnown(['a'], `mine:\n${entry('*')}`, { mine: rogue('persistent', settings) });
    for (const args of [[], ['--update-known-failures']]) expect((await project.run(args)).code).toBe(1);
    expect(project.read('known.yaml')).toBe(`mine:\n${entry('*')}`);
  }
});

test('many known crashes are no reason to give up', async () => {
  expect((await withKnown(numbered('exit 3', 25), `mine:\n${entry('exit*')}`).run()).code).toBe(0);
});

test.for([
  ['mien:\n', /known.yaml:1: "mien".*\n.*Did you mean "mine"/],
  ['mine:\n  - case: x\n', /known.yaml:2: "reason" is missing/],
  ['mine:\n  - just an id\n', /known.yaml:2: /],
])('refuses the file %j', async ([known, message]) => {
  expect(await withKnown(['a'], known).run()).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test('updating keeps comments, reasons, and the entries of what did not run', async () => {
  const known = `# Top.\nmine:\n  # Still true.\n${entry('wrong 1', 'kept # inline')}  # A heading.\n${entry('fixed')}${entry('gone')}${entry('e*', 'from a wildcard')}other:\n${entry('fixed')}`;
  const project = withKnown(['wrong 1', 'fixed', 'echo', 'exit 3', 'wrong *'], known.replaceAll('\n', '\r\n'), {
    mine: rogue(),
    other: rogue(),
  });
  expect((await project.run(['--lang', 'mine', '--update-known-failures'])).code).toBe(0);
  const added = entry('wrong \\\\*', 'not yet explained (wrong answer)');
  const expected = `# Top.\nmine:\n  # Still true.\n${entry('wrong 1', 'kept # inline')}  # A heading.\n${entry('exit 3', 'from a wildcard')}${added}other:\n${entry('fixed')}`;
  expect(project.read('known.yaml')).toBe(expected.replaceAll('\n', '\r\n'));
  expect((await project.run(['--lang', 'mine', '--grep', 'echo', '--update-known-failures'])).stdout).toContain(
    '0 added, 0 removed',
  );
});

test.for([undefined, '', '# Only a comment.\n', 'mine:\n', 'mine: []\n'])(
  'updating starts from the file %j',
  async (known) => {
    const project = rogueProject(['wrong a: #1 "x"'], undefined, {}, known === undefined ? {} : { 'k.yaml': known });
    expect((await project.run(['--known-failures', 'k.yaml', '--update-known-failures'])).code).toBe(0);
    expect(parse(project.read('k.yaml'))).toEqual({
      mine: [{ cases: ['a.tce > Echo > wrong a: #1 "x"'], reason: expect.any(String) }],
    });
    if (known?.startsWith('#')) expect(project.read('k.yaml')).toContain(known);
  },
);

test('a known failure records how it failed', async () => {
  const { results } = await withKnown(['wrong', 'exit 3'], `mine:\n${entry('*')}`).run();
  expect(results.cases.map(({ results }) => results.mine.failedAs)).toEqual(['failed', 'crashed']);
});

test('a flaky entry lets its cases pass or fail, and an update removes it only when it is stale', async () => {
  const flaky = (name) => `${entry(name)}    flaky: true\n`;
  const known = `mine:\n${flaky('wrong 1')}${flaky('w fine')}${entry('w*')}`;
  const project = withKnown(['w fine', 'wrong 1', 'wrong 2'], known);
  const { code, results } = await project.run();
  expect(code).toBe(0);
  expect(Object.values(statuses(results))).toEqual(['passed', 'known-failure', 'known-failure']);
  project.write('known.yaml', known + flaky('renamed'));
  expect((await project.run(['--update-known-failures'])).code).toBe(0);
  expect(project.read('known.yaml')).toEqual(known);
});
