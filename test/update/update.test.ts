import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rewriteSuite } from '../../harness/update/rewrite-suite.js';
import { project } from '../support/project.js';
import { awkwardBytes, SEEDED } from '../support/properties.js';
import { rogue, rogueProject } from '../support/rogue.js';
import { loadFrom } from '../support/suites.js';

const BEFORE = `#schema test
describe U
\t# A comment.  
\tit right, in its own spelling
\t\tinput a
\t\toutput \\x61

\tit inline
\t\toutput old
\t\tinput new\\s
\tit block
\t\tinput a\\n\\n b
\t\toutput
\t\t\told

\t\t\tlines

\t# Between.
\tit none yet
\t\tinput x`;
const AFTER = `${BEFORE.replace('output old', 'output new\\s').replace('old\n\n\t\t\tlines', 'a\n\n\t\t\t b')}\n\t\toutput\n\t\t\tx`;

test.for([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16BE with CRLF', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le').swap16()],
])('writes outputs into %s, touching no other byte', async ([, encode]) => {
  const made = rogueProject(encode(BEFORE));
  expect(await made.run(['--update'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Updated 3 cases from mine'),
  });
  expect(readFileSync(made.path('test/a.tce'))).toEqual(encode(AFTER));
});

test('any bytes read back the same, in any unit and line ending', () => {
  const { cwd, write } = project();
  const layouts = fc.tuple(
    fc.constantFrom(' ', '  ', '    ', '\t'),
    fc.constantFrom('\n', '\r\n'),
    fc.constantFrom('', '>>output x\n', '>>output\n>>>x\n\n', '>>>># deep\n'),
  );
  fc.assert(
    fc.property(awkwardBytes, layouts, (bytes, [unit, ending, field]) => {
      const lay = (text) => text.replaceAll('>', unit).replaceAll('\n', ending);
      const [head, tail] = [lay('describe D\n>it a\n'), lay('>it b\n>>output kept\n')];
      const { text, unwritable } = rewriteSuite(head + lay(field) + tail, new Map([[2, bytes]]));
      write('a.tce', text);
      expect(loadFrom(cwd, 'a.tce').cases.map(({ expectation }) => expectation.bytes)).toEqual([
        bytes,
        Buffer.from('kept'),
      ]);
      expect(text.startsWith(head)).toBe(true);
      expect(text.endsWith(tail)).toBe(true);
      expect(unwritable).toEqual([]);
    }),
    SEEDED,
  );
});

test.for([
  ['a crash', 'persistent', '  input exit 3\n'],
  ['a hang', 'persistent', '  input hang\n  timeout 300\n'],
  ['an error response', 'persistent', '  input error\n'],
  ['exit status 1, which may be an exception', 'oneshot', '  input refuse\n'],
  ['over a refusal', 'persistent', '  input a\n  reject\n'],
  ['over a pattern', 'persistent', '  input a\n  compare regex\n  output b+\n'],
  ['over alternatives', 'persistent', '  input a\n  output b\n  or-output c\n'],
  ['a refusal over "accept"', 'persistent', '  input refuse\n  accept\n'],
  ['no JSON at all', 'persistent', '  compare json\n  output 1\n'],
  ['JSON that is none', 'persistent', '  input a\n  compare json\n'],
  ['what "escapes off" cannot hold', 'persistent', '  input binary\n  escapes off\n'],
])('does not record %s', async ([, mode, fields]) => {
  const suite = `#schema test\ndescribe U\n it c\n${fields}`;
  const made = rogueProject(suite, { mine: rogue(mode) });
  expect(await made.run(['--update'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('a.tce:3: left "U > c"'),
  });
  expect(made.read('test/a.tce')).toBe(suite);
});

test('handles inherited outputs, "escapes off", refusals and output files', async () => {
  const cases = (inherits, raw, refuses) =>
    `#schema test\ndescribe G\n output a\n it same\n  input a\n it differs\n  input b\n${inherits}describe U\n it raw\n  escapes off\n  input c\\n\n${raw} it no\n  input refuse\n${refuses} it file\n  input d\\n\n  output-file d.txt\n`;
  const made = rogueProject(cases('', '', ''));
  expect((await made.run(['--update'])).code).toBe(0);
  expect(made.read('test/a.tce')).toEqual(cases('  output\n   b\n', '  output\n   c\\n\n', '  reject\n'));
  expect(made.read('test/d.txt')).toBe('d\n');
});

test('believes the reference, or the one selected implementation, and never guesses', async () => {
  const implementations = { ref: rogue(), mine: rogue('persistent', { env: { SUFFIX: '!' } }) };
  const suite = '#schema test\ndescribe U\n it c\n  input a\n  output old\n';
  const made = rogueProject(suite, implementations, { reference: 'ref' });
  await made.run(['--update']);
  expect(made.read('test/a.tce')).toBe(suite.replace('old', 'a'));
  await made.run(['--update', '--lang', 'mine']);
  expect(made.read('test/a.tce')).toBe(suite.replace('old', 'a!'));
  expect((await rogueProject(suite, implementations).run(['--update'])).code).toBe(2);
});

test('says in the results what it wrote', async () => {
  const made = rogueProject('#schema test\ndescribe U\n it new\n  input a\n it right\n  input b\n  output b\n');
  expect((await made.run(['--update'])).results.run.updated).toEqual({ from: 'mine', cases: ['a.tce > U > new'] });
  expect((await made.run(['--update'])).results.run.updated).toBeUndefined();
});

test('writes one output for the keys of a line, and each block of keys its own', async () => {
  const cases = (shared, own, other) =>
    `#schema test\ndescribe U\n it shared\n  input a\n  keys x y\n${shared} it apart\n  keys x\n   input b\n${own}  keys y z\n${other}  input c\n`;
  const made = rogueProject(cases('', '   output old\n', ''));
  expect(await made.run(['--update'])).toMatchObject({ code: 0, stdout: expect.stringContaining('Updated 5 cases') });
  expect(made.read('test/a.tce')).toBe(cases('  output\n   a\n', '   output b\n', '   output\n    c\n'));
});

test('leaves the output of several keys when they disagree, or one is not selected', async () => {
  const suite = '#schema test\ndescribe U\n it c\n  keys x y\n  input args\n  output x\n';
  const made = rogueProject(suite, { mine: rogue('oneshot') });
  expect((await made.run(['--update'])).stdout).toContain('"a.tce > U > c (x)", which needs another');
  expect((await made.run(['--update', 'y'])).stdout).toContain('"a.tce > U > c (x)", which is not being updated');
  expect(made.read('test/a.tce')).toBe(suite);
});

test('keeps what "accept", "or-output" and "may-reject" allow', async () => {
  const cases = (output) =>
    `#schema test\ndescribe U\n it any\n  input a\n  accept\n it second\n  input b\n  output a\n  or-output b\n it refuses\n  input refuse\n  output a\n  may-reject\n it wrong\n  input c\n  output ${output}\n  may-reject\n`;
  const made = rogueProject(cases('old'));
  expect((await made.run(['--update'])).code).toBe(0);
  expect(made.read('test/a.tce')).toEqual(cases('c'));
});

test("writes a corpus's expected files, whether wrong or missing", async () => {
  const corpus = { inputs: 'c/*.in', 'output-file': '${dir}/out/${stem}.txt' };
  const files = { 'c/a.in': 'a\n', 'c/b.in': 'b', 'c/out/a.txt': 'old' };
  const made = rogueProject([], undefined, { suites: [corpus] }, files);
  const { code } = await made.run(['--update']);
  expect(code).toBe(0);
  expect(made.read('c/out/a.txt')).toBe('a\n');
  expect(made.read('c/out/b.txt')).toBe('b');
});

test('an answer that is due to an earlier case does not replace the right one', async () => {
  const made = rogueProject(['poison', 'then-wrong']);
  const before = made.read('test/a.tce');
  const { code, stdout, results } = await made.run(['--update']);
  expect(code).toBe(1);
  expect(made.read('test/a.tce')).toEqual(before);
  expect(results).toBeUndefined();
  expect(stdout).toContain('mine answered otherwise when asked again');
});
