import { expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { rogueProject } from '../support/rogue.js';
import { fuzzable, WRITTEN, withBugs } from './support.js';

const CORPORA = {
  suites: [
    { inputs: 'valid/*.txt', 'output-file': '${dir}/${stem}.json', compare: 'json' },
    { inputs: 'invalid/*.txt', reject: true },
  ],
};
const corpusFiles = () => ({ 'valid/a.txt': 'one', 'valid/a.json': '{"text":"one"}', 'invalid/b.txt': '!two' });
const decoder = (indent, bug = '') =>
  `if (text.startsWith("!")) return new Rejection("no"); ${bug}; text = JSON.stringify({ text }, null, ${indent})`;

test('what is made from a case that must be refused is compared as a valid answer is', async () => {
  const same = withBugs({ flat: decoder(0), wide: decoder(2) }, CORPORA, corpusFiles());
  expect(await same.fuzz()).toMatchObject({ code: 0, stdout: expect.stringContaining('No findings') });

  const bugs = { flat: decoder(0), wide: decoder(2, 'text = text.replace("\\t", "")') };
  const project = withBugs(bugs, CORPORA, corpusFiles());
  const rerun = await project.rerun(await project.fuzz('invalid'));
  expect(project.found()).toMatchObject([{ compare: 'json', input: Buffer.from('\t') }]);
  expect(rerun.results.cases[0].results.wide.message).toContain('$.text');
});

test('a comparator decides what is equal, and one that breaks is not a clean result', async () => {
  const suite = '#schema test\ndescribe S\n it a\n  compare ../same.mjs\n  input one\n  output ONE\n';
  const files = { 'test/a.tce': suite, 'same.mjs': 'export const normalize = (text) => text.replace(/^#/, "");' };
  const bugs = {
    ref: 'text = "#" + text',
    mine: 'if (text.startsWith("#")) text = "#" + text; text = text.replace("\\0", "")',
  };
  const project = withBugs(bugs, undefined, files);
  await project.fuzz('--runs', '500');
  expect(project.inputs()).toEqual(['\0']);
  expect(Object.values(statuses((await project.run([WRITTEN])).results, 'ref'))).toEqual(['passed']);

  project.write('same.mjs', 'export default () => { throw new Error("oops"); };');
  expect(await project.fuzz('--runs', '20')).toMatchObject({ code: 2, stdout: expect.stringContaining('oops') });

  project.write(
    'same.mjs',
    'export default () => { setTimeout(() => { throw new Error("late oops"); }, 50); return true; };',
  );
  expect(await project.fuzz('--runs', '20')).toMatchObject({ code: 2, stdout: expect.stringContaining('late oops') });
});

test('an answer that is not JSON sets no standard', async () => {
  const bugs = { broken: decoder(0, 'if (text.includes("\\t")) return "{"'), sound: decoder(0) };
  const { stdout } = await withBugs(bugs, CORPORA, corpusFiles()).fuzz();
  expect(stdout).toMatch(
    /1: broken failed.*the answer is not JSON.*The expectation is the answer of sound\..*1 finding/s,
  );
});

test.for([{ 'exclusive-tags': [['v1', 'v2']] }, {}])(
  'compares only those that support the same tags: %j',
  async (config) => {
    const suite = '#schema test\ndescribe S\n input one\n output one\n it both\n  tags v1 v2\n it new\n  tags v2\n';
    const lowers = 'text = text.toLowerCase()';
    const bugs = {
      old: ['', { 'only-tags': ['v1'] }],
      new: [lowers, { 'only-tags': ['v2'] }],
      newer: [`${lowers}.replace("\\0", "")`, { 'only-tags': ['v2'] }],
    };
    const project = withBugs(bugs, config, { 'test/a.tce': suite });
    expect((await project.fuzz()).stdout).toMatch(/supports the same tags as old.*differ in: v1, v2/s);
    expect(project.found()).toMatchObject([{ input: Buffer.from('\0'), tags: ['v2'] }]);
    const { results } = await project.run([WRITTEN]);
    expect(results.cases[0].results).toMatchObject({
      old: { status: 'skipped' },
      new: { status: 'passed' },
      newer: { status: 'failed' },
    });
  },
);

test('an implementation is not asked a key that it does not support', async () => {
  const project = withBugs({ ref: '', mine: ['if (String(key) === "b") text = "?"', { keys: ['a'] }] });
  expect((await project.fuzz('--runs', '200')).code).toBe(0);
});

test('a refusal is no fault where the case allows one', async () => {
  const suite = '#schema test\ndescribe S\n it a\n  input one\n  output one\n  may-reject\n';
  const bugs = { ref: '', mine: 'if (text.length > 3) return new Rejection("long")' };
  expect((await withBugs(bugs, undefined, { 'test/a.tce': suite }).fuzz('--runs', '200')).code).toBe(0);
});

test("varies a function's arguments one by one, and the finding reruns with the same flags", async () => {
  const files = {
    'cases.json': [{ pattern: 'a.b', data: { a: { b: [1, 2] } }, result: 'a.b' }],
    'ref.mjs': 'export const echo = (pattern, data) => pattern.slice(0);',
    'mine.mjs': 'export const echo = (pattern, data) => pattern.replace("\\t", "");',
  };
  const input = { pattern: '${pattern}', data: '${data}' };
  const config = { suites: [{ data: 'cases.json', each: '*', input, output: '${result}' }], reference: 'ref' };
  const ref = { js: './ref.mjs:echo', arguments: ['pattern', 'data'] };
  const project = fuzzable(rogueProject('', { ref }, config, files));
  const rerun = await project.rerun(await project.fuzz('--js', './mine.mjs:echo', '--arguments', 'pattern,data'));
  expect(project.inputs().map(JSON.parse)).toEqual([{ pattern: '\t', data: {} }]);
  expect(rerun.results.cases[0].results.custom.status).toBe('failed');
});

test.skipIf(process.platform === 'win32')(
  "a program that goes by its input's extension gets it in a rerun too",
  async () => {
    const tool = (filter) => ({
      command: ['sh', '-c', `case "$0" in *.txt) ${filter} < "$0";; *) exit 1;; esac`, '${input}'],
    });
    const implementations = { ref: tool('cat'), mine: tool('tr -d z') };
    const config = { suites: [{ inputs: 'in/*.txt', accept: true }], reference: 'ref' };
    const project = fuzzable(rogueProject('', implementations, config, { 'in/a.txt': 'xyz' }));
    await project.fuzz('--runs', '4');
    const { results } = await project.run([WRITTEN]);
    expect(project.inputs()).toEqual(['z']);
    expect(results.cases[0].results).toMatchObject({ ref: { status: 'passed' }, mine: { status: 'failed' } });

    // The input beside the suite is the user's to edit too.
    project.write('reports/fuzz-7/1/a.txt', 'edited z');
    await project.fuzz('--runs', '4');
    expect(project.read('reports/fuzz-7/1/a.txt')).toBe('edited z');
    expect(project.read('reports/fuzz-7-2/1/a.txt')).toBe('z');
  },
);
