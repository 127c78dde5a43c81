import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { editLists } from '../../harness/known-failures/edit-list.js';
import { SEEDED } from '../support/properties.js';
import { rogue, rogueProject } from '../support/rogue.js';

const SHARING = `a: &all
  - &first { case: one, reason: &why counts bytes }
  - case: two
    reason: *why # inline
  - { <<: *first, case: three }
b: *all
c:
  - *first
  - { case: four, reason: &why another }
  - { case: five, reason: *why }
d: *all
e: *first
`;

const listsOf = (text) =>
  Object.fromEntries(Object.entries(parse(text, { merge: true })).map(([name, list]) => [name, [list].flat()]));

test('whichever entries go, the others keep their meaning through anchors, aliases and merges', () => {
  const before = listsOf(SHARING);
  const anEdit = fc.record({ gone: fc.subarray([0, 1, 2]), isAdding: fc.boolean() });
  fc.assert(
    fc.property(fc.dictionary(fc.constantFrom(...Object.keys(before)), anEdit), (chosen) => {
      const expected = { ...before };
      const edits = Object.entries(chosen).map(([name, { gone, isAdding }]) => {
        const kept = before[name].filter((_, index) => !gone.includes(index));
        expected[name] = isAdding ? [...kept, { case: 'new', reason: 'r' }] : kept;
        const replacements = before[name].map((_, index) => (gone.includes(index) ? [] : undefined));
        return { name, replacements, additions: isAdding ? [{ id: 'new', reason: 'r' }] : [] };
      });
      expect(listsOf(editLists(SHARING, edits))).toEqual(expected);
    }),
    SEEDED,
  );
});

test('an anchor moves to the first entry that still refers to it', async () => {
  const entry = (name, reason) => `  - case: a.tce > Echo > ${name}\n    reason: ${reason}\n`;
  const known = `mine:\n${entry('fixed', '&why doubts')}${entry('wrong 1', '*why')}${entry('wrong 2', '*why')}`;
  const made = rogueProject(['fixed', 'wrong 1', 'wrong 2'], undefined, {}, { 'k.yaml': known });
  expect((await made.run(['--known-failures', 'k.yaml', '--update-known-failures'])).code).toBe(0);
  expect(made.read('k.yaml')).toBe(`mine:\n${entry('wrong 1', '&why doubts')}${entry('wrong 2', '*why')}`);
});

test.for([
  ['changed', { 'k.yaml': '# old\n' }],
  ['made', {}],
])('a list that is %s during the run is kept, and so are the results', async ([, files]) => {
  const saving = { command: ['node', '-e', "fs.writeFileSync('k.yaml', '# mine')"] };
  const made = rogueProject(['a'], { mine: saving }, { 'known-failures': 'k.yaml' }, files);
  const { code, stdout, stderr, results } = await made.run(['--update-known-failures']);
  expect(code).toBe(1);
  expect(made.read('k.yaml')).toBe('# mine');
  expect(results.cases[0].results.mine.status).toBe('failed');
  expect(stdout + stderr).toContain('changed during the run');
});

test("a case's file is not taken for the list", async () => {
  const suite = '#schema test\ndescribe G\n it c\n  input a\n  output-file empty.txt\n';
  const made = rogueProject(suite, undefined, { 'known-failures': 'test/empty.txt' }, { 'test/empty.txt': '' });
  expect((await made.run(['--update-known-failures'])).code).toBe(1);
  expect(made.read('test/empty.txt')).toBe('');
});

test("the reference's fault is not recorded as another's failure", async () => {
  const implementations = { ref: rogue('persistent', { env: { ALWAYS: 'error' } }), mine: rogue() };
  const config = { reference: 'ref', 'known-failures': 'k.yaml' };
  const made = rogueProject('#schema test\ndescribe G\n it c\n  input a\n', implementations, config, { 'k.yaml': '' });
  expect((await made.run(['--lang', 'mine', '--update-known-failures'])).code).toBe(1);
  expect(made.read('k.yaml')).toBe('');
});

test('the comments of a wildcard stay when ids take its place', () => {
  const text = 'a:\n  # above\n  - case: "x*" # beside\n    # inside\n    reason: why # after\n';
  const edited = editLists(text, [{ name: 'a', replacements: [[{ id: 'x1', reason: 'why' }]], additions: [] }]);
  expect(edited.match(/# \w+/g)).toEqual(['# above', '# beside', '# inside', '# after']);
  expect(parse(edited)).toEqual({ a: [{ case: 'x1', reason: 'why' }] });
});
