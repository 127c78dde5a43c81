import { describe, expect, test } from 'vitest';
import { casesOf, diagnosticsOf } from '../support/suites.js';

const inputOf = (fields) => casesOf(`describe D\n it c\n${fields}`)[0].input.toString('latin1');

describe('blocks', () => {
  test.for([
    ['text on the same line keeps its spaces', '  input  a b \n', ' a b '],
    ['lose one unit and nothing more', '  input\n     a\n   b\n', '  a\nb'],
    ['keep blank lines inside and at the start', '  input\n\n   a\n\n\n   b\n\n\n', '\na\n\n\nb'],
    ['keep what a line of spaces has beyond the margin', '  input\n   a\n     \n \n   b\n    \n', 'a\n  \n\nb'],
    ['hold no fields or comments', '  input\n   key k\n   # c\n   it x\n', 'key k\n# c\nit x'],
    ['keep a tab after the margin', '  input\n   \ta\n', '\ta'],
    ['end at a comment between fields', '  input\n   a\n  # c\n  key k\n', 'a'],
    ['may be empty', '  input\n  key k\n', ''],
    ['need no final line feed', '  input\n   a', 'a'],
  ])('%s', ([, fields, input]) => expect(inputOf(fields)).toBe(input));

  test.for([' ', '  ', '    ', '\t'])('the unit may be %j', (unit) => {
    const text = `describe D\n\n${unit}it c\n${unit}${unit}input\n${unit.repeat(3)}a\n${unit.repeat(3)} b\n`;
    expect(casesOf(text)[0].input.toString()).toBe('a\n b');
  });
});

describe('escapes', () => {
  test.for([
    ['\\n\\t\\r\\s\\\\', '\n\t\r \\'],
    ['\\xff\\x00', '\xff\0'],
    ['\\u{e9}\\u{1F600}', Buffer.from('é😀').toString('latin1')],
    ['\\\\n \\x5cn', '\\n \\n'],
    ['\\d \\x4 \\u{} \\u00e9 \\', '\\d \\x4 \\u{} \\u00e9 \\'],
  ])('reads %s', ([written, bytes]) => expect(inputOf(`  input ${written}\n`)).toBe(bytes));

  test('can be turned off, for inherited text too', () => {
    const cases = casesOf('describe D\n input a\\n\n it on\n it off\n  escapes off\n');
    expect(cases.map(({ input }) => input.toString())).toEqual(['a\n', 'a\\n']);
  });
});

test('fields are inherited wherever they stand, and overridden by the nearest', () => {
  const [first, second] = casesOf(
    `describe A
 file a.txt
  outer
 file b.txt
 output x
 describe B
  it first
  it second
   key inner
   reject ^no
   file a.txt
    inner
   args
    -f

    a\\nb
  timeout 50
  packages js c
 key outer
 comment anything
  at all
 compare lines
 skip later
`,
  );
  const shared = { timeout: 50, packages: ['js', 'c'], compare: 'lines', skip: 'later' };
  expect(first).toMatchObject({
    ...shared,
    id: 'a.tce > A > B > first',
    line: 7,
    key: 'outer',
    expectation: { kind: 'output' },
  });
  expect(second).toMatchObject({ ...shared, key: 'inner', expectation: { kind: 'reject', pattern: /^no/ } });
  expect(second.files.map(({ path, content }) => `${path}=${content}`)).toEqual(['a.txt=inner', 'b.txt=']);
  expect(second.args.map(String)).toEqual(['-f', '', 'a\nb']);
});

test('side files are read byte for byte', () => {
  const bytes = Buffer.from([0xef, 0xbb, 0xbf, 0xff, 13, 10, 92, 110]);
  const [only] = casesOf('describe D\n it c\n  input-file d/x y\n  output-file d/x y\n', { 'd/x y': bytes });
  expect(only.input).toEqual(bytes);
  expect(only.inputName).toBe('x y');
  expect(only.expectation.bytes).toEqual(bytes);
});

test('an empty output is an expectation, and no output is none', () => {
  expect(casesOf('describe D\n it a\n  output\n it b\n').map(({ expectation }) => expectation.kind)).toEqual([
    'output',
    'reference',
  ]);
});

test.for([
  ['  ouput x', 3, /unknown field "ouput".*Did you mean "output"/],
  ['  key a\n  key b', 4, /repeated.*line 3/],
  ['  output a\n  reject', 4, /conflicts with "output"/],
  ['  file a\n  file ./a', 4, /repeated/],
  ['  input a\n   b', 3, /both text/],
  ['  key a\n   input b', 3, /takes no block/],
  ['  key', 3, /no value/],
  ['\tkey a', 3, /mixed indentation/],
  ['  \tkey a', 3, /mixed indentation/],
  ['    key a', 3, /too deeply/],
  ['  it inner', 3, /inside a case/],
  [' it', 3, /no name/],
  ['it loose', 3, /in no group/],
  ['key loose', 3, /outside any group/],
  ['  timeout 5s', 3, /not a timeout/],
  ['  timeout 0', 3, /not a timeout/],
  ['  compare jsno', 3, /Did you mean "json"/],
  ['  compare ./absent.js', 3, /does not exist/],
  ['  escapes no', 3, /escapes off/],
  ['  reject (', 3, /not a regular expression/],
  ['  compare regex\n  output [', 4, /not a regular expression/],
  ['  compare json\n  output {a}', 4, /not JSON/],
  ['  input\n   a\n   \\u{d800}', 5, /not a Unicode character/],
  ['  input \\u{110000}', 3, /not a Unicode character/],
  ['  input-file absent', 3, /absent.*cannot read/],
  ['  input-file .', 3, /not a regular file/],
  ['  args -f x', 3, /takes a block/],
  ['  file a\n  file a/b', 4, /both a file and a folder/],
  ...['../x', 'a/../../x', '/etc/x', 'C:\\x', 'a\\..\\..\\x'].map((path) => [
    `  file ${path}`,
    3,
    /leaves the case's folder/,
  ]),
  ['  file a/..', 3, /names no file/],
])('refuses %j', ([lines, line, message]) => {
  const [only, ...others] = diagnosticsOf(() => casesOf(`describe D\n it c\n${lines}\n`));
  expect(only.line).toEqual(line);
  expect(`${only.cause} ${only.fix}`).toEqual(expect.stringMatching(message));
  expect(others).toEqual([]);
});

test('refuses indentation that is no whole number of units', () => {
  expect(
    diagnosticsOf(() => casesOf('describe D\n  it c\n   key k\n    input\n     a\n')).map(({ line }) => line),
  ).toEqual([3]);
  expect(diagnosticsOf(() => casesOf('describe D\n  it c\n    input\n     a\n')).map(({ line }) => line)).toEqual([4]);
  expect(diagnosticsOf(() => casesOf('describe D\n   it c\n'))[0].cause).toContain('3 spaces');
});

test('describes nest 100 deep and no deeper', () => {
  const nested = (depth) =>
    `${Array.from({ length: depth }, (_, level) => `${' '.repeat(level)}describe d\n`).join('')}${' '.repeat(depth)}it c\n`;
  expect(casesOf(nested(100))).toHaveLength(1);
  expect(diagnosticsOf(() => casesOf(nested(3000)))).toMatchObject([
    { line: 101, cause: expect.stringContaining('100 deep') },
  ]);
});
