import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { rogueProject } from '../support/rogue.js';
import { expectExcused, expectReported } from './pairs.js';
import { fuzzable, WRITTEN, withBugs } from './support.js';

test('finds, shrinks and merges distinct faults into cases that only the faulty one fails, the same each time', async () => {
  const project = withBugs({ ref: '', mine: 'text = text.replaceAll("\\r", "").replace("\\0", "")' });
  expect((await project.fuzz()).code).toBe(1);
  expect(project.inputs().sort()).toEqual(['\0', '\r']);
  const { results } = await project.run([WRITTEN]);
  expect(Object.values(statuses(results, 'ref'))).toEqual(['passed', 'passed']);
  expect(Object.values(statuses(results, 'mine'))).toEqual(['failed', 'failed']);
  const first = project.read(WRITTEN);
  await project.fuzz('--jobs', '1');
  expect(project.read(WRITTEN)).toBe(first);
  expect(existsSync(project.path('reports/fuzz-7-2.test.tce'))).toBe(false);

  // Findings that are read as a suite are not overwritten.
  await project.fuzz(WRITTEN, '--runs', '50');
  expect(project.read(WRITTEN)).toBe(first);
  expect(existsSync(project.path('reports/fuzz-7-2.test.tce'))).toBe(true);
});

test('findings that the user has annotated are not overwritten', async () => {
  const project = withBugs({ ref: '', mine: 'text = text.replace("\\0", "")' });
  await project.fuzz();
  const annotated = project.read(WRITTEN).replace('it 1: mine failed', 'it drops NUL');
  project.write(WRITTEN, annotated);
  const again = await project.fuzz();
  expect(again).toMatchObject({ code: 1, stdout: expect.stringContaining('1 finding in reports/fuzz-7-2.test.tce') });
  expect(project.read(WRITTEN)).toBe(annotated);
  expect((await project.rerun(again)).results.cases[0].results.mine.status).toBe('failed');
});

test.for([
  ['escapes %', 'is wrong on nothing'],
  ['refuses %', 'refuses nothing'],
])('a known failure is excused when it %s, but hides no fault by which it %s', async ([known, fresh]) => {
  await expectExcused(known);
  await expectReported(known, fresh);
});

test("one implementation's known failure does not excuse the same fault in another", async () => {
  const files = {
    'test/b.tce': '#schema test\ndescribe B\n it tab\n  input x\\ty\n  output x\\ty\n',
    'known.yaml': { mine: [{ case: 'b.tce > B > tab', reason: 'known' }] },
  };
  const bugs = { ref: '', mine: 'text = text.replaceAll("\\t", "")', other: 'if (text === "\\t") text = ""' };
  const project = withBugs(bugs, { reference: 'ref', 'known-failures': 'known.yaml' }, files);
  expect(await project.fuzz('--runs', '200')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/1: other failed/),
  });
});

test('a new fault is not merged into another new one whose input it holds', async () => {
  const project = withBugs({ ref: '', mine: 'text = /\\t.*\\t/s.test(text) ? "OOPS" : text.replace("\\t", "TAB")' });
  await project.fuzz();
  expect(project.inputs()).toEqual(['\t', '\t\t']);
});

test.for([
  ['an exception', 'if (text.includes("%")) throw new Error("boom")', '%', 'failed'],
  ['a buffer size', 'text = text.slice(0, 1023)', 'a'.repeat(1024), 'failed'],
])('shrinks %s', async ([, bug, minimal, status]) => {
  const project = withBugs({ ref: '', mine: bug });
  const { results } = await project.rerun(await project.fuzz());
  expect(project.inputs()).toEqual([minimal]);
  expect(results.cases[0].results.mine.status).toBe(status);
});

test('one fault that many characters show is one finding', async () => {
  const project = withBugs({ ref: '', mine: 'text = text.replace(/[\\u1680\\u2003\\u202f\\u3000]/g, " ")' });
  await project.fuzz();
  expect(project.inputs()).toEqual([expect.stringMatching(/^\p{Zs}$/u)]);
});

test('with no reference, names the odd one out', async () => {
  const project = withBugs({ odd: 'text = text.replace("\\t", " ")', one: '', two: '' }, {});
  expect(await project.fuzz()).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/1: odd failed.*answer of one, two/s),
  });
});

test('sets apart what a failing case shows, and passes only if that case is listed and nothing else is found', async () => {
  const files = {
    'test/b.tce': '#schema test\ndescribe B\n it tab\n  input x\\ty\n  output x\\ty\n',
    'known.yaml': { mine: [{ case: 'b.tce > B > tab', reason: 'known' }] },
  };
  const bug = 'text = text.replaceAll("\\t", " ")';
  const one = withBugs({ ref: '', mine: bug }, { reference: 'ref' }, { ...files });
  expect(await one.fuzz()).toMatchObject({ code: 1, stdout: expect.stringMatching(/failing case b.tce.*0 new/s) });
  expect(await one.fuzz('--known-failures', 'known.yaml')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/known failure b.tce > B > tab.*0 new findings, and 1 set apart/s),
  });

  const two = withBugs(
    { ref: '', mine: `${bug}.replace("\\0", "")` },
    { reference: 'ref', 'known-failures': 'known.yaml' },
    { ...files },
  );
  expect((await two.fuzz()).code).toBe(1);
  expect(two.found().map(({ name, input }) => [name.split(' ')[0], input.toString()])).toEqual([
    ['Found', '\0'],
    ['Already', '\t'],
  ]);
});

test('a known case that only holds the input of a finding does not excuse it', async () => {
  const files = {
    'test/b.tce': '#schema test\ndescribe B\n it quoted\n  input "<\\t>"\n  output "<\\t>"\n',
    'known.yaml': { mine: [{ case: 'b.tce > B > quoted', reason: 'known' }] },
  };
  const bugs = { ref: '', mine: 'text = text.replace(\'"<\\t>"\', "").replace(/^\\t$/, "")' };
  const config = { reference: 'ref', 'known-failures': 'known.yaml', fuzz: { generator: 'tab.mjs' } };
  const project = withBugs(bugs, config, { ...files, 'tab.mjs': 'export default ({ fc }) => fc.constant("\\t");' });
  expect(await project.fuzz('--runs', '100')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('1: mine failed'),
  });
});

test("a config's generator reaches what mutation would not", async () => {
  const config = { reference: 'ref', fuzz: { generator: 'g.mjs' } };
  const generator = 'export default ({ fc, key }) => fc.nat().map((n) => `${n} xyzzy-${key}`);';
  const project = withBugs({ ref: '', mine: 'text = text.replace("xyzzy-b", "")' }, config, { 'g.mjs': generator });
  await project.fuzz('--runs', '200');
  expect(project.found().map(({ key, input }) => `${key} ${input}`)).toEqual(['b xyzzy-b']);
  project.write('g.mjs', 'export default 42;');
  expect(await project.fuzz()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('g.mjs: the generator failed'),
  });
  project.write('g.mjs', `void Promise.reject(new Error('lost')); ${generator}`);
  expect(await project.fuzz()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('g.mjs: the generator left an error uncaught: lost'),
  });
  project.write('g.mjs', 'process.exit(0);');
  expect(await project.fuzz()).toMatchObject({ code: 2, stderr: expect.stringContaining('called process.exit()') });
});

test("varies a case's files, and writes them with its arguments", async () => {
  const suite =
    '#schema test\ndescribe F\n it a\n  file a.ini\n   x = 1\n  file b.ini\n   y\n  args\n   ${dir}/a.ini\n  output x = 1\n';
  const read = 'try { text = readFileSync(String(args[0]), "utf8") } catch { return new Rejection("no file") }';
  const project = withBugs({ ref: read, mine: `${read}; text = text.replace("\\0", "")` }, undefined, {
    'test/a.tce': suite,
  });
  const rerun = await project.rerun(await project.fuzz('--runs', '400'));
  expect(project.found()).toMatchObject([{ files: [{ path: 'a.ini', content: Buffer.from('\0') }] }]);
  expect(rerun.results.cases[0].results.mine.status).toBe('failed');
});

test('--time ends the search', async () => {
  const project = withBugs({ ref: '', mine: '' });
  expect(await project.run(['fuzz', '--time', '0.5', '--timeout', '20000'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('No findings'),
  });
});

test('two faults in inputs with the same fields are two findings', async () => {
  const made = fuzzable(
    rogueProject(
      '#schema test\ndescribe S\n it a\n  input {"path": "a.b[0]", "data": [1]}\n  output true\n',
      {
        ref: { js: './f.mjs:sound', arguments: ['path', 'data'] },
        mine: { js: './f.mjs:flawed', arguments: ['path', 'data'] },
      },
      { reference: 'ref' },
      {
        'f.mjs': `export const sound = () => true;
          export const flawed = (path) => !/\\.\\.|\\]\\]/.test(path);`,
      },
    ),
  );
  expect(await made.fuzz('--runs', '3000')).toMatchObject({ code: 1 });
  expect(made.inputs().map((input) => JSON.parse(input).path)).toEqual(expect.arrayContaining(['..', ']]']));
});

test('in a tie, the expected answer is the one that a case can state', async () => {
  const made = fuzzable(
    rogueProject(
      '#schema test\ndescribe S\n it a\n  input a\n  output a\n',
      { odd: { js: './f.mjs:odd' }, plain: { js: './f.mjs:plain' } },
      {},
      { 'f.mjs': 'export const plain = (text) => text; export const odd = (text) => text || new Set();' },
    ),
  );
  expect(await made.fuzz()).toMatchObject({ code: 1, stdout: expect.stringContaining('is the answer of plain') });
  expect(made.read(WRITTEN)).not.toContain('a value that JSON cannot hold');
});
