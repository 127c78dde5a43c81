// Whatever a source reaches becomes a case, is counted as left out, or is an error.
import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { expected, withSources } from '../support/suites.js';

const ITEMS = { data: 't.yaml', input: '${in}', output: '${out}' };
const GROUPS = { ...ITEMS, each: '*/tests/*' };
const GOOD_GROUP = '- tests:\n  - {in: a, out: A}\n';
const SUITE = '#schema test\ndescribe D\n it c\n  output x\n';

/** The inputs of the cases, what was left out, and the warnings. */
function accountOf(sources, files, prepare = () => {}) {
  const made = withSources([sources].flat(), typeof files === 'string' ? { 't.yaml': files } : files);
  prepare(made);
  const { cases, leftOut, warnings } = made.load();
  const placeOf = ({ file, line }) => file.slice(made.cwd.length + 1) + (line ? `:${line}` : '');
  return {
    cases,
    inputs: cases.map(({ input }) => `${input}`),
    leftOut: leftOut.map((one) => `${placeOf(one)} ${one.reason}`),
    warnings,
  };
}

const errorsOf = (source, text) => withSources([source], { 't.yaml': text }).errors();

test('a source that reads whole items takes every kind of value', () => {
  const source = { data: 't.json', input: '${.}', accept: true };
  expect(accountOf(source, { 't.json': '[1, "text", null, [1], {"a": 1}]' })).toMatchObject({
    inputs: ['1', 'text', 'null', '[1]', '{"a":1}'],
    leftOut: [],
  });
  const byName = { data: 't.yaml', input: '${@key}', reject: true };
  expect(accountOf(byName, 'a: why\nb: {why: x}').inputs).toEqual(['a', 'b']);
  const byMember = { data: 't.yaml', each: '*/v', input: '${.}', accept: true };
  expect(accountOf(byMember, '- v: 1\n- v: [2]').inputs).toEqual(['1', '[2]']);
});

test.for([ITEMS, { ...ITEMS, input: '${.}' }])('a comment between maps is counted (%#)', (source) => {
  const account = accountOf(source, '- why\n- {in: a, out: A}\n');
  expect(account).toMatchObject({ leftOut: ['t.yaml:1 comment'], warnings: [] });
  expect(account.cases).toHaveLength(1);
});

test('a value that all the items of a map share is not an item', () => {
  const source = { data: 't.yaml', input: ['${.}', '${base}'], accept: true };
  expect(accountOf(source, 'base: 2\na: [1]')).toMatchObject({ inputs: ['[[1],2]'], leftOut: [] });
});

test.for([
  ['a lost dash', GROUPS, '- tests:\n    in: b\n    out: B\n', 3],
  ['a misspelt key', GROUPS, '- title: x\n  test:\n  - {in: b, out: B}\n', 4],
  ['a misspelt key at any depth', { ...ITEMS, each: '**/tests/*' }, '- title: x\n  test:\n  - {in: b, out: B}\n', 4],
  ['a misspelt key beside subgroups', { ...ITEMS, each: '**/tests/*' }, '  test:\n  - {in: b, out: B}\n', 3],
  ['a stray case', { ...ITEMS, each: '**/tests/*' }, '  test: {in: b, out: B}\n', 3],
  ['an empty item', GROUPS, '  -\n', 3],
  ['no list', GROUPS, '- tests:\n', 3],
  ['a list of strings', GROUPS, '- tests: [b]\n', 3],
  ['nothing', GROUPS, '- title: x\n', 3],
])('a group with %s gets a warning', ([, source, damaged, line]) => {
  const { inputs, leftOut, warnings } = accountOf(source, GOOD_GROUP + damaged);
  expect({ inputs, leftOut }).toEqual({ inputs: ['a'], leftOut: [`t.yaml:${line} empty-group`] });
  expect(warnings[0]).toContain(`t.yaml:${line}: `);
});

test('groups on one line are told apart, and so are the lists of one group that two sources read', () => {
  const oneLine = '[{tests: [{in: a, out: A}]}, {test: [{in: b, out: B}]}]';
  expect(accountOf(GROUPS, oneLine).warnings).toHaveLength(1);
  const sources = [GROUPS, { data: 't.yaml', each: '*/bad/*', input: '${in}', reject: true }];
  const text = `${GOOD_GROUP}- bad: [{in: b}]\n  tsets: [{in: c, out: C}]\n`;
  expect(accountOf(sources, text)).toMatchObject({ inputs: ['a', 'b'], leftOut: ['t.yaml:4 empty-group'] });
});

test('what is left out on purpose is counted without a warning', () => {
  const text = `${GOOD_GROUP}  - {in: b, out: B, off: true}\n  old: [{in: c}]\n  links: [{url: x}]\n- tests: []\n`;
  expect(accountOf({ ...GROUPS, 'only-if': '${off} != true' }, text)).toMatchObject({
    inputs: ['a'],
    leftOut: ['t.yaml:3 only-if', 't.yaml:4 off-path', 't.yaml:6 empty-group'],
    warnings: [],
  });
});

test('a map where the other groups have lists gets a warning, though its members pass for cases', () => {
  const source = { data: 't.yaml', each: '*/tests/*', input: '${.}', accept: true };
  expect(accountOf(source, '- tests: [{a: 1}]\n- tests: {a: 2}').warnings).toEqual([
    expect.stringMatching(/t.yaml:2: this is a map/),
  ]);
});

test('a case that has slipped into the one before it gets a warning', () => {
  expect(accountOf(ITEMS, 'a:\n  in: a\n  out: A\n  b:\n    in: b\n    out: B\n')).toMatchObject({
    leftOut: ['t.yaml:4 empty-group'],
    warnings: [expect.stringContaining('t.yaml:4: ')],
  });
  const pairs = { data: 't.yaml', input: '${0}', output: '${1}' };
  expect(accountOf(pairs, '- [a, A, why]\n- [b, B, c, C]\n').warnings).toEqual([
    expect.stringContaining('t.yaml:2: this item is long enough to be two cases'),
  ]);
});

test('a member beside a map of groups, and a member of an input, are not taken for groups', () => {
  const text = 'meta: {version: 1}\ng: {tests: [{in: {tests: [{a: 1}]}, out: A}]}';
  expect(accountOf(GROUPS, text)).toMatchObject({ leftOut: ['t.yaml:1 empty-group'], warnings: [] });
  expect(accountOf({ ...ITEMS, each: '**/tests/*' }, text)).toMatchObject({
    inputs: ['{"tests":[{"a":1}]}'],
    warnings: [],
  });
});

test.for(['no', 'Off', '"false"'])('the text %s is refused as a condition', (word) => {
  expect(errorsOf({ ...ITEMS, 'skip-if': '${skip}' }, `- {in: a, out: A, skip: ${word}}`)).toEqual([
    expect.stringMatching(/^t.yaml:1: .*unclear whether \$\{skip\} holds/),
  ]);
});

test('a misspelt field gets a warning where its absence is allowed', () => {
  const { warnings } = accountOf({ ...ITEMS, 'missing-output': 'accept' }, '- {in: a, out: A}\n- {in: b, otu: B}');
  expect(warnings).toEqual([expect.stringMatching(/t.yaml:2: this item has "otu".*no "out"/)]);
});

test.for([
  ['a lost dash', ITEMS, '- in: a\n  out: A\n  in: b\n  out: B\n', /^t.yaml:3: "in" is repeated.*\n.*line 1/],
  ['a key of each', GROUPS, `${GOOD_GROUP}  tests: []\n`, /^t.yaml:3: "tests" is repeated/],
  ["a group's field", GROUPS, '- out: A\n  out: B\n  tests: [{in: a}]', /^t.yaml:2: "out" is repeated/],
  [
    'an item that is left out',
    { ...ITEMS, 'only-if': '${on}' },
    '- {on: 1, in: a, out: A}\n- {in: a, in: b}',
    /:2: "in"/,
  ],
  ['two merges', ITEMS, '- &a {in: a, out: A}\n- &b {in: b, out: B}\n- <<: *a\n  <<: *b\n', /"in" is repeated/],
])('a repeated key is an error: %s', ([, source, text, message]) => {
  expect(errorsOf(source, text)).toEqual([expect.stringMatching(message)]);
});

test('a key may be repeated inside an input, and where nothing reads it', () => {
  expect(accountOf(ITEMS, '- {in: {a: 1, a: 2}, out: A, why: x, why: y}').inputs).toEqual(['{"a":1,"a":2}']);
});

test('a YAML scalar that is used as text keeps its spelling, and binary data is decoded', () => {
  const text = ['TRUE', '~', 'Null', '', '!!binary aGk=', '[TRUE, ~, !!binary aGk=]'].map((one) => `- in: ${one}\n`);
  const source = { data: 't.yaml', input: '${in}', accept: true };
  expect(accountOf(source, text.join('')).inputs).toEqual(['TRUE', '~', 'Null', '', 'hi', '[true,null,"hi"]']);
  for (const form of ['text', 'base64']) {
    expect([...accountOf({ ...source, 'input-as': form }, '- in: !!binary /wA=').cases[0].input]).toEqual([255, 0]);
  }
  expect(errorsOf(source, '- in: [!!binary /wA=]')).toEqual([expect.stringMatching(/^t.yaml:1: .*not UTF-8/)]);
  expect(errorsOf(source, '- in: !!binary "?"')).toEqual([expect.stringMatching(/^t.yaml:1: .*not base64/)]);
});

const NOTHING = ['', ', e: null', ', e: ~', ', e: ""', ', e: []', ', e: {}'];

test.for([
  ['${e}', [...NOTHING, ', e: false', ', e: FALSE', ', e: 0', ', e: 0.0', ', e: "0"']],
  ['${e} != ""', [...NOTHING, ', e: false', ', e: 0', ', e: "0"']],
  ['${e} != fine', NOTHING],
  ['${e} == *', NOTHING],
])('under %s, a missing or empty value does not overrule an output', ([condition, members]) => {
  const text = [...members, ', e: bad'].map((member) => `- {in: a, out: A${member}}\n`).join('');
  for (const [setting, meaning] of Object.entries({
    'reject-if': 'reject',
    'skip-if': 'skip',
    'may-reject-if': 'A | reject',
  })) {
    const { cases } = accountOf({ ...ITEMS, [setting]: condition }, text);
    expect(cases.map(expected), setting).toEqual([...members.map(() => 'A'), meaning]);
  }
});

test.for([
  ['${out} == ""', '{in: b, out: ""}'],
  ['${out} == null', '{in: b, out: ~}'],
  ['${ok} != true', '{in: b, out: B, ok: false}'],
  ['${ok} != true', '{in: b}'],
  ['${error}', '{in: b, error: {}}'],
])('%s still demands a refusal of %s', ([condition, item]) => {
  const { cases } = accountOf({ ...ITEMS, 'reject-if': condition }, `- {in: a, out: A, ok: TRUE}\n- ${item}`);
  expect(cases.map(expected)).toEqual(['A', 'reject']);
});

test('an empty list of errors does not send an item to the source of refusals, and an empty input is a case', () => {
  const sources = [
    { ...ITEMS, 'only-if': '${errors} == ""' },
    { data: 't.yaml', input: '${in}', reject: true, 'only-if': '${errors}' },
  ];
  const text = '- {in: a, out: A, errors: []}\n- {in: b, out: B}\n- {in: c, errors: [x]}';
  expect(accountOf(sources, text).cases.map(expected)).toEqual(['A', 'B', 'reject']);
  const refusals = { data: 't.yaml', input: '${in}', reject: true, 'only-if': '${in}' };
  expect(accountOf(refusals, '- in: ""').inputs).toEqual(['']);
});

test('a field gives keys, and a key names an expected file', () => {
  const source = { data: 't.yaml', name: '${in}', input: '${in}', keys: '${states}', 'output-file': '${in}.${key}' };
  const files = { 't.yaml': '- {in: a, states: [x, y]}\n- {in: b, states: x}', 'a.x': '1', 'a.y': '2', 'b.x': '3' };
  const summary = ({ cases }) => cases.map((one) => `${one.name} ${one.key} ${expected(one)}`);
  expect(summary(accountOf(source, files))).toEqual(['a (x) x 1', 'a (y) y 2', 'b (x) x 3']);

  const corpus = { inputs: 'c/*', keys: ['x', 'y'], 'output-file': '${dir}/${stem}.${key}' };
  const account = accountOf(corpus, { 'c/a.in': '', 'c/a.x': '1', 'c/a.y': '2' });
  expect(summary(account)).toEqual(['c/a.in (x) x 1', 'c/a.in (y) y 2']);
  expect(account.leftOut).toEqual([]);
});

test.for([
  { suite: 'a.tce', tags: '${dir}' },
  { loader: 't.yaml', key: '${kind}' },
  { loader: 't.yaml', keys: ['${kind}'] },
  { inputs: '*.yaml', exclude: '${name}' },
  { inputs: '*.yaml', 'output-extension': '.${key}' },
  { inputs: '*.yaml', 'output-file': '${stem}.${key}' },
  { inputs: '*.yaml', reject: '${stem}' },
  { inputs: '*.yaml', 'tag-lists': { '${dir}': 'list' } },
  { ...ITEMS, each: '${group}/*' },
  { ...ITEMS, input: { '${in}': '${in}' } },
  { ...ITEMS, keys: '${absent}' },
])('a field that cannot be filled in is an error: %j', (source) => {
  expect(errorsOf(source, '- {in: a, out: A}')).toEqual([
    expect.stringMatching(/^conformance.yaml:\d+: .*(field|\$\{key\})/),
  ]);
});

test('a suite that two sources name gets the tags of both, and is run for each way to compare', () => {
  const summary = (...sources) =>
    accountOf(sources, { 't/exact/a.tce': SUITE }).cases.map(({ id, tags, compare }) => `${id} [${tags}] ${compare}`);
  expect(summary({ suite: 't', tags: 'v1' }, { suite: 't', tags: 'v2' })).toEqual(['exact/a.tce > D > c [v1,v2] text']);
  expect(summary('t', { suite: 't/exact', compare: 'bytes' })).toEqual([
    'exact/a.tce > D > c [] text',
    'exact/a.tce > D > c (compare bytes) [] bytes',
  ]);
  expect(summary({ suite: 't', tags: ['v1', 'optional'] }, { suite: 't', tags: 'v2' })).toEqual([
    'exact/a.tce > D > c [v1,optional] text',
    'exact/a.tce > D > c (tags v2) [v2] text',
  ]);
  expect(summary(...['v1', 'v2', 'v3'].map((tags) => ({ suite: 't', tags })))).toEqual([
    'exact/a.tce > D > c [v1,v2,v3] text',
  ]);
  expect(summary({ suite: 't/exact', compare: 'bytes' }, 't')).toEqual(['a.tce > D > c [] bytes']);
});

test('a group with no case, and a file with no header, are counted', () => {
  const files = { 't/a.tce': `${SUITE}describe Lost\n input a\n`, 't/b.tce': 'config\n' };
  expect(accountOf('t', files)).toMatchObject({
    leftOut: ['t/a.tce:5 empty-group', 't/b.tce:1 no-header'],
    warnings: [expect.stringContaining('a.tce:5: this group has no case')],
  });
});

test.for([
  [{}, ['v1/a.txt []']],
  [{ 'tag-lists': { v1: 'one', v2: 'two' } }, ['v1/a.txt [v1]', 'v2/a.txt [v2]']],
  [{ 'tag-lists': { v2: 'two' } }, ['v1/a.txt []', 'v2/a.txt [v2]']],
  [{ tags: '${dir}' }, ['v1/a.txt [v1]', 'v2/a.txt [v2]']],
  [{ 'only-if': '${dir} == v2' }, ['v2/a.txt []']],
  [{ 'reject-if': '${dir} == v2' }, ['v1/a.txt []', 'v2/a.txt []']],
])('a link is a case of its own when it differs from its target: %j', ([settings, ids]) => {
  const files = { 'v1/a.txt': 'a', 'v2/.keep': '', one: 'v1/a.txt', two: 'v2/a.txt' };
  const link = ({ path }) => symlinkSync(path('v1/a.txt'), path('v2/a.txt'));
  const { cases, leftOut } = accountOf({ inputs: 'v*/*.txt', accept: true, ...settings }, files, link);
  expect(cases.map(({ id, tags }) => `${id} [${tags}]`)).toEqual(ids);
  expect(leftOut).toHaveLength(2 - ids.length);
});

test('a linked manifest gives its own cases when the files beside it differ', () => {
  const source = { data: 'v*/t.json', input: '${in}', 'output-file': '${to}' };
  const files = { 'v1/t.json': [{ in: 'a', to: 'out' }], 'v1/out': '1', 'v2/out': '2' };
  const link = ({ path }) => symlinkSync(path('v1/t.json'), path('v2/t.json'));
  expect(accountOf(source, files, link).cases.map(expected)).toEqual(['1', '2']);
});

test('a marker with no input gets a warning', () => {
  const source = { inputs: '*/in', 'reject-if': '${dir}/error', accept: true };
  const { leftOut, warnings } = accountOf(source, { 'a/in': '', 'a/error': '', 'b/inn': '', 'b/error': '' });
  expect({ leftOut, warnings }).toMatchObject({ leftOut: ['b/error no-input'], warnings: [expect.any(String)] });
});

test('list shows the account', async () => {
  const source = { ...ITEMS, data: '*.yaml', exclude: 'conformance.yaml', name: '${in}' };
  const made = withSources([source], { 't.yaml': '- why\n- {in: a, out: A}\n- {in: b, out: B}\n- and why\n' });
  const { stdout, stderr } = await conform(['list', '--grep', 'a'], made);
  expect(stdout).toBe('t.yaml > a\n');
  expect(stderr).toMatch(
    /1 case\n.*Left out: 4\n {2}1 .*not selected\n {2}1 .*\(conformance.yaml\)\n {2}2 .*\(t.yaml:1, \.\.\.\)/s,
  );
  expect((await conform(['list', '--verbose'], made)).stderr).toMatch(/^ +t.yaml:1\n +t.yaml:4$/m);
});

test('a folder called node_modules is counted where a wildcard would have entered it', () => {
  const files = { 'c/a.txt': 'a', 'c/node_modules/b.txt': 'b' };
  const leftOutBy = (inputs) => accountOf({ inputs, accept: true }, files).leftOut;
  expect(leftOutBy('c/**/*.txt')).toEqual(['c/node_modules node-modules']);
  expect(leftOutBy('c/*.txt')).toEqual([]);
});
