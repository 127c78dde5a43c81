import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { editLists } from '../../harness/known-failures/edit-list.js';
import { conform, statuses } from '../support/cli.js';
import { project } from '../support/project.js';
import { SEEDED } from '../support/properties.js';
import { echoSuite, numbered } from '../support/rogue.js';

const LIBRARY = `export function echo(input) {
  if (input.startsWith('early')) throw new SyntaxError('unexpected end at ' + input.length + ' in "' + input + '"');
  if (input.startsWith('deep')) throw new SyntaxError('nested too deeply');
  if (input.startsWith('bug')) throw new TypeError('undefined is not a function');
  if (input.startsWith('odd')) return [...input].reverse().join('');
  return input.replace('%', '%25');
}`;

function echoProject(inputs, known = undefined) {
  const made = project({
    'conformance.yaml': {
      suites: ['a.tce'],
      'known-failures': 'known.yaml',
      implementations: { mine: { js: './echo.mjs:echo', refuses: 'SyntaxError' } },
    },
    'a.tce': echoSuite(inputs),
    'echo.mjs': LIBRARY,
    ...(known !== undefined && { 'known.yaml': known }),
  });
  return { ...made, run: (...args) => conform(args, made) };
}

const idOf = (name) => `a.tce > Echo > ${name}`;
const groupsIn = (made) => parse(made.read('known.yaml')).mine.map(({ reason, cases }) => [reason, cases.length]);

test('each case of a group is an entry of its own, with the reason and the link', async () => {
  const known = `mine:
  - reason: encoded twice
    link: https://example.org/12
    cases:
      - "* > %a"
      - "* > fine"
      - "* > gone"
`;
  const { code, results } = await echoProject(['%a', '%b', 'fine'], known).run();
  expect(code).toBe(1);
  expect(statuses(results)).toEqual({ '%a': 'known-failure', '%b': 'failed', fine: 'unexpected-pass' });
  expect(results.cases[0].results.mine).toMatchObject({ reason: 'encoded twice', link: 'https://example.org/12' });
  expect(results.implementations[0].stale).toEqual([{ case: '* > gone', file: 'known.yaml', line: 7 }]);
});

test.for([
  ['mine:\n  - reason: r\n    cases: []\n', 'known.yaml:3: "cases" is empty'],
  ['mine:\n  - reason: r\n    cases:\n', 'known.yaml:3: "cases" is empty'],
  ['mine:\n  - reason: r\n', 'known.yaml:2: "case" is missing'],
  ['mine:\n  - cases: [a]\n', 'known.yaml:2: "reason" is missing'],
  ['mine:\n  - { reason: r, case: a, cases: [b] }\n', 'known.yaml:2: this entry has both'],
  ['mine:\n  - reason: r\n    cases:\n      - a: b\n', 'known.yaml:4: "cases" must be text'],
])('%j is refused', async ([known, error]) => {
  expect(await echoProject(['a'], known).run()).toMatchObject({ code: 2, stderr: expect.stringContaining(error) });
});

test('a first run gives a few groups, which the next run passes with', async () => {
  const odd = ['odd', 'oddity', 'odd and even'];
  const inputs = [...numbered('%', 40), ...numbered('early', 20), ...numbered('deep', 12), 'bug', ...odd, 'fine'];
  const made = echoProject(inputs);
  expect(await made.run('--update-known-failures')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('76 added'),
  });
  expect(groupsIn(made)).toEqual([
    ['not yet explained (wrong answer: "25" is added)', 40],
    [expect.stringMatching(/^not yet explained \(for example, refused .*: unexpected end at 7/), 20],
    [expect.stringMatching(/^not yet explained \(refused .*: nested too deeply\)$/), 12],
    [expect.stringContaining('threw TypeError'), 1],
    ['not yet explained (wrong answer)', 3],
  ]);
  expect((await made.run()).code).toBe(0);
});

test('the updates of two shards add to the same groups', async () => {
  const made = echoProject(numbered('%', 30));
  for (const shard of ['1/2', '2/2']) await made.run('--update-known-failures', '--shard', shard);
  expect(groupsIn(made)).toEqual([['not yet explained (wrong answer: "25" is added)', 30]]);
});

test("an update keeps the user's groups, their links and their comments", async () => {
  const kept = `mine:
  # See the tracker.
  - reason: encoded twice
    link: https://example.org/12
    cases:
      # The first report.
`;
  const known = `${kept}      - "* > fine"
      - "* > x*"
      - '* > %a' # worst
  - reason: mended
    cases: ["* > good"]
`;
  const made = echoProject(['%a', 'x%', 'x', 'fine', 'good', '%new'], known);
  expect((await made.run('--update-known-failures')).stdout).toContain('2 added, 3 removed');
  expect(made.read('known.yaml')).toBe(`${kept}      - "${idOf('x%')}"
      - '* > %a' # worst
  - reason: not yet explained (wrong answer)
    cases:
      - "${idOf('%new')}"
`);
});

test('a list with no group gets none, and a split wildcard keeps its link', async () => {
  const made = echoProject(
    ['x%', 'x', '%a', '%b'],
    'mine:\n  - { case: "* > x*", reason: r, link: "https://a.test" }\n',
  );
  await made.run('--update-known-failures');
  expect(parse(made.read('known.yaml')).mine).toEqual([
    { case: idOf('x%'), reason: 'r', link: 'https://a.test' },
    { case: idOf('%a'), reason: 'not yet explained (wrong answer)' },
    { case: idOf('%b'), reason: 'not yet explained (wrong answer)' },
  ]);
});

test('whichever cases leave a group, those that share it through an alias keep them', () => {
  const text = `a: &all
  - &group
    reason: r
    cases: &ids [&first one, two, three]
b: *all
c: [*group]
d: [{ reason: other, cases: *ids }]
e: [{ <<: *group, reason: merged }]
f: [{ reason: single, cases: *first }]
`;
  const read = (yaml) =>
    Object.entries(parse(yaml, { merge: true })).map(([name, [{ reason, cases }]]) => [name, reason, [cases].flat()]);
  const before = read(text);
  const names = fc.constantFrom(...before.map(([name]) => name));
  fc.assert(
    fc.property(fc.dictionary(names, fc.subarray(['one', 'two', 'three'])), (gone) => {
      const edits = before
        .filter(([name]) => gone[name])
        .map(([name, , ids]) => {
          const cases = ids.map((pattern) => ({ pattern, replacement: gone[name].includes(pattern) ? [] : undefined }));
          return { name, replacements: [{ cases, addedIds: ['new'] }], additions: [] };
        });
      const remaining = (name, ids) => (gone[name] ? [...ids.filter((id) => !gone[name].includes(id)), 'new'] : ids);
      expect(read(editLists(text, edits))).toEqual(before.map(([name, why, ids]) => [name, why, remaining(name, ids)]));
    }),
    SEEDED,
  );
});
