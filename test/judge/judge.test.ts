import { expect, test } from 'vitest';
import { hostFrom } from '../../harness/execute/process/host.js';
import { expectingReply } from '../../harness/judge/case-to-judge.js';
import { createJudge } from '../../harness/judge/judge.js';
import { project } from '../support/project.js';
import { CASE, judgeWith, ok, output, refusal } from './support.js';

const several = { ...output('a'), alternatives: [Buffer.from('b'), Buffer.from('c')] };

test.for([
  [{ kind: 'accept' }, ok('anything'), 'passed'],
  [{ kind: 'accept' }, refusal('no'), 'failed'],
  [{ kind: 'accept', mayReject: true }, refusal('no'), 'passed'],
  [{ kind: 'accept', mayReject: true }, { kind: 'crashed', message: 'died' }, 'crashed'],
  [several, ok('a'), 'passed'],
  [several, ok('c\n'), 'passed'],
  [several, ok('d'), 'failed'],
  [several, refusal('a'), 'failed'],
  [{ ...several, mayReject: true }, refusal('no'), 'passed'],
  [{ ...several, mayReject: true }, ok('d'), 'failed'],
  [{ kind: 'reject' }, ok(''), 'failed'],
  [{ kind: 'reject', message: 'a.b (c)' }, refusal('error: a.b (c)!'), 'passed'],
  [{ kind: 'reject', message: 'a.b' }, refusal('axb'), 'failed'],
  [{ kind: 'reject', pattern: /line \d$/ }, refusal('at line 3\r\n'), 'passed'],
  [{ kind: 'reject', pattern: /line \d$/, message: 'at' }, refusal('at line x'), 'failed'],
])('%j, given %j, is %s', async ([expectation, answer, status]) => {
  const { judge } = await judgeWith('text');
  expect((await judge({ ...CASE, compare: 'text', expectation }, answer)).status).toBe(status);
});

test('a pattern is searched for in the answer, and an empty one expects nothing', async () => {
  const { statuses, judge } = await judgeWith('regex');
  expect(await statuses(['b+c', 'abbcd'], ['^b$', 'a\nb'], ['', 'anything'], ['^.$', 'é'])).toEqual([
    'passed',
    'failed',
    'failed',
    'passed',
  ]);
  expect(await judge({ ...CASE, compare: 'regex', expectation: several }, ok('xcx'))).toEqual({ status: 'passed' });
});

test('one reply sets a standard that its equivalents pass, and is never a pattern', async () => {
  const { judge } = await judgeWith('text');
  const agree = async (compare, a, b) => (await judge(expectingReply(a, { ...CASE, compare }), b)).status === 'passed';
  expect(await agree('json', ok('[1.0]'), ok('[ 1 ]'))).toBe(true);
  expect(await agree('regex', ok('.'), ok('x'))).toBe(false);
  expect(await agree('text', refusal('this'), refusal('that'))).toBe(true);
  expect(await agree('text', refusal(''), ok(''))).toBe(false);
});

test('a comparator gets both sides as text and as bytes, and its case', async () => {
  const { outcome } = await judgeWith(`export default (e, a, { expected, actual, id, key, input, options }) =>
    [e, a, expected.toString('hex'), actual.toString('hex'), id, key, input.toString('hex'), options].join('|')`);
  expect((await outcome('a', 'b', { compareOptions: ['lax'] })).message).toBe(
    'wrong answer: a|b|61|62|a.tce > G > c|k|696e|lax',
  );
});

test('a failed assertion is a wrong answer, and the default export comes before "normalize"', async () => {
  const { statuses } = await judgeWith(`import assert from 'node:assert';
    export const normalize = () => 'same';
    export default (expected, actual) => { assert.equal(actual, expected); return true; };`);
  expect(await statuses(['a', 'a'], ['a', 'b'])).toEqual(['passed', 'failed']);
});

test('normalize gives a diff of the normal texts', async () => {
  const { outcome } = await judgeWith('await null; export const normalize = async (text) => text.toLowerCase();');
  expect(await outcome('A\nB', 'a\nb\n')).toEqual({ status: 'passed' });
  expect((await outcome('\uFFFD', [0xff])).message).toBe('wrong answer: it is not UTF-8');
  const { diff } = await outcome('A\nB', 'a\nC');
  expect(diff.filter(({ kind }) => kind !== 'note').map(({ text }) => text)).toEqual(['a', 'b', 'c']);
});

test('normalize gives a path when it returns values, and keeps apart what JSON would not', async () => {
  const { outcome, statuses } = await judgeWith('export const normalize = (text) => (0, eval)(`(${text})`);');
  expect(await outcome('{ a: [1, 2] }', '{ a: [1, 3] }')).toMatchObject({
    message: 'wrong answer at $.a[1], after normalizing',
    diff: [{ text: '2' }, { text: '3' }],
  });
  const different = [
    ['NaN', 'null'],
    ['[Infinity]', '[-Infinity]'],
    ['2n ** 64n', '2n ** 64n + 1n'],
    ['new Map([[1, 2]])', 'new Map()'],
    ['new Set([1])', 'new Set([2])'],
    ['new Date(0)', 'new Date(1)'],
    ['1', '"1"'],
    ['1', 'a malformed answer'],
  ];
  expect(await statuses(...different)).toEqual(different.map(() => 'failed'));
  expect(await statuses(['{ a: NaN, b: 1n }', '{ b: 1n, a: NaN }'])).toEqual(['passed']);
  for (const expected of ['a malformed expectation', 'undefined', '/a/', '[() => 1]']) {
    expect(await outcome(expected, '1'), expected).toMatchObject({ status: 'error', blame: 'suite' });
  }
});

test('after normalize, the line feeds that end a value count, and those that end the answer do not', async () => {
  const parsing = await judgeWith('export const normalize = (text) => JSON.parse(text);');
  expect(await parsing.statuses(['"a"', '"a"\n'], ['"a"', '"a\\n"\n'])).toEqual(['passed', 'failed']);
  const lowering = await judgeWith('export const normalize = (text) => text.toLowerCase().replace(/#.*/, "");');
  expect(await lowering.statuses(['a', 'A\n# a note'], [[0xff], '\ufffd'])).toEqual(['passed', 'failed']);
});

test('after normalize, the class of a list and the members of a date count', async () => {
  const { statuses } = await judgeWith('export const normalize = (text) => (0, eval)(text);');
  const list = (name) => `new (class ${name} extends Array {})()`;
  const date = (isLocal) => `Object.assign(new Date(0), { isLocal: ${isLocal} })`;
  expect(await statuses([list('A'), list('B')], [date(true), date(false)])).toEqual(['failed', 'failed']);
  expect(await statuses([list('A'), `${list('A')};`], [date(true), `${date(true)};`])).toEqual(['passed', 'passed']);
});

test('normalize knows its side, also in CommonJS', async () => {
  const { outcome } = await judgeWith('module.exports = { ["normalize"]: (_, { side }) => [side] };', 'c.cjs');
  expect((await outcome('', '')).diff.map(({ text }) => text)).toEqual(['"expected"', '"answer"']);
});

test.for([
  ['export default 1;', /not a function/],
  ['export default (', /cannot load the comparator: Unexpected end/],
  ['import "./absent.mjs";', /absent.mjs/],
  ['process.exit(4);', /exited with status 4/],
])('refuses the module %j', async ([source, message]) => {
  await expect(judgeWith(source)).rejects.toThrow(message);
});

test("each judge sees a comparator's imports as they are on disk", async () => {
  const { path, write } = project({ 'c.mjs': "export { default } from './helper.mjs';" });
  const standard = { ...CASE, compare: path('c.mjs'), expectation: output('a') };
  for (const verdict of [true, false]) {
    write('helper.mjs', `export default () => ${verdict};`);
    const judge = await createJudge([standard], { host: hostFrom(process.env), options: {} });
    expect((await judge(standard, ok('b'))).status).toBe(verdict ? 'passed' : 'failed');
    judge.close();
  }
});

test("the time that a module takes to load is no case's", async () => {
  const source = 'await new Promise((done) => setTimeout(done, 1200)); export default () => true;';
  const { outcome } = await judgeWith(source, 'c.mjs', { waitMs: 1000 });
  expect(await outcome('a', 'b')).toEqual({ status: 'passed' });
});
