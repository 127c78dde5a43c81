import { chmodSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isAsLoaded } from '../../harness/suite/load.js';
import { expected, withSources } from '../support/suites.js';

const PAIRS = { inputs: 'c/**/*.in', 'output-extension': '.out' };
const ONE_PAIR = { 'c/a.in': 'a', 'c/a.out': 'A' };
const FOLDERS = { inputs: '**/in', 'output-file': '${dir}/out', 'reject-if': '${dir}/error' };
const SUITE = '#schema test\ndescribe D\n it c\n';

function summaries({ load }) {
  const { cases, warnings } = load();
  expect(warnings).toEqual([]);
  return cases.map((one) => `${one.id}: ${expected(one)}`);
}

test('a folder for each case, with markers, exclusions and one row in reports', () => {
  const files = {
    't/a/in': '',
    't/a/out': 'A',
    't/b/in': '',
    't/b/out': 'B',
    't/b/error': '',
    't/c/1/in': '',
    'old/x/in': '',
  };
  const made = withSources([{ ...FOLDERS, exclude: ['old/**'], name: '${dir}', 'missing-output': 'skip' }], files);
  expect(summaries(made)).toEqual(['t/a: A', 't/b: reject', 't/c/1: skip']);
  expect(made.load().cases.map(({ suite }) => suite)).toEqual(['t', 't', 't']);
});

test('answers in a sibling folder, and refusals known by their name', () => {
  const source = {
    inputs: 't/in/*',
    'output-file': '${dir}/../out/${stem}.txt',
    'reject-if': '${stem} == *_bad',
    message: 'no',
  };
  const made = withSources([source], { 't/in/a.b.x': '', 't/out/a.b.txt': 'A', 't/in/c_bad.x': '' });
  expect(summaries(made)).toEqual(['t/in/a.b.x: A', 't/in/c_bad.x: reject no']);
});

test('inputs to accept, to refuse, and to survive', () => {
  const sources = [
    { inputs: ['y_*', '*.ok', '!e.*'], accept: true },
    { inputs: 'n_*', reject: 'line \\d' },
    { inputs: 'i_*', accept: true, 'may-reject': true },
  ];
  const made = withSources(sources, { 'y_a.ok': '', 'b.ok': '', 'e.ok': '', n_c: '', i_d: '' });
  expect(summaries(made)).toEqual(['y_a.ok: accept', 'b.ok: accept', 'n_c: reject /line \\d/', 'i_d: accept | reject']);
});

test('expected and marker files that the glob matches are not inputs', () => {
  const source = { inputs: 'c', 'output-file': '${dir}/${stem}.out', 'reject-if': '${dir}/${name}.err' };
  expect(summaries(withSources([source], { ...ONE_PAIR, 'c/b.in': '', 'c/b.in.err': '' }))).toEqual([
    'c/a.in: A',
    'c/b.in: reject',
  ]);
});

test.for(['c/sub', 'c/sub/**', 'sub/**', 'sub', 'b.*', './c/sub/b.in', 'c/s*/'])('%s excludes', (exclude) => {
  expect(summaries(withSources([{ ...PAIRS, exclude }], { ...ONE_PAIR, 'c/sub/b.in': '', 'c/sub/b.out': '' }))).toEqual(
    ['c/a.in: A'],
  );
});

test('lists tag their inputs, and reports sum them up by folder', () => {
  const files = {
    't/x/a.in': '',
    't/y/b.in': '',
    't/y/c.in': '',
    't/v1': '\uFEFFx/a.in\r\n# old\r\ny/b.in\r\n',
    v2: 't/y/b.in\nt/gone.in\n',
  };
  const source = { inputs: 't/**/*.in', accept: true, tags: ['all'], 'tag-lists': { v1: 't/v1', v2: 'v2' } };
  const { cases, warnings } = withSources([source], files).load();
  expect(cases.map(({ suite, tags }) => `${suite} ${tags}`)).toEqual(['t/x all,v1', 't/y all,v1,v2', 't/y all']);
  expect(warnings).toEqual([expect.stringMatching(/v2:2: .*"t\/gone.in" does not exist/)]);
});

test('folders of links give tags, also where the links are plain files', () => {
  const source = { inputs: 'c/**/*.in', accept: true, 'tag-folders': 'tags' };
  const inputs = { 'c/a/x.in': '', 'c/a/deep/y.in': '', 'c/ab/x.in': '', 'c/ab/z.in': '' };
  const links = { 'tags/one/c/ab/z.in': '', 'tags/two/c/a': '', 'tags/two/c/gone': '', 'tags/stray': '' };
  const made = withSources([source], { ...inputs, ...links, 'tags/.DS_Store': '' });
  symlinkSync(made.path('c/a'), made.path('tags/one/c/a'), 'junction');
  const { cases, warnings } = made.load();
  expect(Object.fromEntries(cases.map(({ id, tags }) => [id, tags]))).toEqual({
    'c/a/x.in': ['one', 'two'],
    'c/a/deep/y.in': ['one', 'two'],
    'c/ab/x.in': [],
    'c/ab/z.in': ['one'],
  });
  expect(warnings).toEqual([
    expect.stringContaining('tags/stray: this tags nothing'),
    expect.stringContaining('c/gone: this tags nothing'),
  ]);

  expect(withSources([source], inputs).load()).toMatchObject({
    cases: { length: 4 },
    warnings: [expect.stringContaining('there is no folder "tags"')],
  });
});

test('a file that several links lead to is one case, unless its answers differ', () => {
  const made = withSources([{ ...FOLDERS, 'reject-if': undefined }], { 'z/in': '', 'z/out': 'Z', 'y/out': 'Y' });
  symlinkSync(made.path('z'), made.path('alias'), 'junction');
  symlinkSync(made.cwd, made.path('z/loop'), 'junction');
  symlinkSync(made.path('z/in'), made.path('y/in'));
  expect(summaries(made)).toEqual(['y/in: Y', 'z/in: Z']);
});

test.for([
  [{ 'output-file': '${folder}/out' }, /unknown field \$\{folder\}\n.*dir, name, stem/],
  [{ 'output-file': '${dir}/typo', 'missing-output': 'accept' }, /no input has its expected file, such as c\/typo/],
  [{ 'reject-if': '${dir}/error' }, /nothing is expected of 1 input/],
  [{ 'may-reject': true }, /names no answer/],
  [{ accept: true, exclude: '*.in' }, /no input file that is not excluded/],
  [{ accept: true, 'only-if': '${dir}/absent' }, /holds for no input/],
  [{ accept: true, 'tag-lists': { v1: 'absent' } }, /^absent: cannot read/],
  [{ accept: true, 'tag-folders': 'c/a.in' }, /^c\/a.in: cannot read the folder/],
  [{ reject: '(' }, /not a regular expression/],
])('the mistake %j is an error', ([settings, message]) => {
  expect(withSources([{ inputs: 'c/*.in', ...settings }], ONE_PAIR).errors()).toEqual([expect.stringMatching(message)]);
});

test.for([
  [PAIRS, 'c/.b.in', /start with a dot/],
  [PAIRS, 'c/.d/b.in', /start with a dot/],
  [PAIRS, 'c/f.IN', /letter case/],
  [PAIRS, 'c/d/lost.out', /has no input/],
  [{ inputs: 'c/*.in', 'output-file': '${dir}/../e/${name}' }, 'e/lost.in', /has no input/],
  [{ suite: 'c' }, 'c/.b.tce', /start with a dot/],
  [{ suite: 'c' }, 'c/b.TCE', /letter case/],
])('what is passed over gets a warning, until it is excluded (%#)', ([source, file, message]) => {
  const files = { ...ONE_PAIR, 'e/a.in': '', 'c/a.tce': SUITE, [file]: SUITE, 'c/.gitkeep': '', 'c/.#a.in': '' };
  const { cases, warnings } = withSources([source], files).load();
  expect(cases.length).toBe(1);
  expect(warnings).toEqual([expect.stringMatching(message)]);
  expect(warnings[0]).toContain(file);
  expect(withSources([{ ...source, exclude: file }], files).load().warnings).toEqual([]);
});

const KINDS = [
  [PAIRS, 'in'],
  ['c', 'tce'],
  [{ data: 'c/**/*.json', input: '${0}' }, 'json'],
];
const ONE_OF_EACH = { ...ONE_PAIR, 'c/a.tce': SUITE, 'c/a.json': [[1]], 'c/e.out': '' };

test.for(KINDS)('a link that leads nowhere is an error (%#)', ([source, extension]) => {
  const { path, errors } = withSources([source], ONE_OF_EACH);
  symlinkSync('gone', path(`c/e.${extension}`));
  expect(errors()).toEqual([expect.stringContaining(`c/e.${extension}: this link leads nowhere`)]);
});

test('a broken link where a folder of cases might be gets a warning', () => {
  const { path, load } = withSources([PAIRS], ONE_PAIR);
  symlinkSync('gone', path('c/more'));
  expect(load().warnings).toEqual([expect.stringContaining('c/more: this link leads nowhere')]);
});

test.for(KINDS)('a name that is not UTF-8 is an error that says so (%#)', ([source, extension], { skip }) => {
  skip(process.platform !== 'linux', 'only Linux allows such names');
  const { path, errors } = withSources([source], ONE_OF_EACH);
  writeFileSync(Buffer.concat([Buffer.from(path('c/')), Buffer.from(`\xff.${extension}`, 'latin1')]), '');
  expect(errors()).toEqual([expect.stringContaining('this name is not UTF-8')]);
});

test.skipIf(process.platform === 'win32').for(KINDS)('a folder that cannot be read is an error (%#)', ([source]) => {
  const { cwd, path, errors } = withSources([source], { ...ONE_OF_EACH, 'c/locked/x': '' });
  const isRoot = process.geteuid() === 0;
  chmodSync(cwd, 0o755);
  chmodSync(path('c/locked'), 0);
  // Root may read anything.
  if (isRoot) process.seteuid(65534);
  try {
    expect(errors()).toEqual([expect.stringContaining('c/locked: cannot read the folder: permission denied')]);
  } finally {
    if (isRoot) process.seteuid(0);
    chmodSync(path('c/locked'), 0o755);
  }
});

test('files of a case that are one file on Windows get a warning', () => {
  const { cases, warnings } = withSources(['a.tce'], { 'a.tce': `${SUITE}  file a.txt\n  file A.txt\n` }).load();
  expect(cases[0].files.length).toBe(2);
  expect(warnings).toEqual([expect.stringMatching(/a.tce:3: .*"a.txt" and "A.txt"/)]);
});

test('a load tells what it read, and whether a file has changed since', () => {
  const { load, path, write } = withSources([FOLDERS], {
    'a/in': '',
    'a/out': '',
    'b/in': '',
    'b/error': '',
    'c/in': '',
  });
  const suites = load({ updating: true });
  expect(suites.inputFiles).toEqual(new Set(['a/in', 'b/in', 'b/error', 'c/in'].map(path)));
  const unchanged = () => ['a/out', 'c/out'].map((file) => isAsLoaded(suites, path(file)));
  expect(unchanged()).toEqual([true, true]);
  write('a/out', 'x');
  write('c/out', '');
  expect(unchanged()).toEqual([false, false]);
  const { digest } = load();
  rmSync(path('b/error'));
  write('b/out', '');
  expect(load().digest).not.toBe(digest);
});

test('a watch is told of the folder where expected files appear', () => {
  const { load, path } = withSources([{ inputs: 'i/*', 'output-file': 'o/${name}' }], { 'i/a': '', 'o/a': '' });
  expect(load().roots).toEqual([path('i'), path('o')]);
});
