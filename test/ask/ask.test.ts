import { existsSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { HOSTILE_TEXTS } from '../report/samples.js';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { askProject, groupsIn, inputIn, withAsk } from './support.js';

const containing = (text) => expect.stringContaining(text);

test('answers that the suite would call equal form a group, the largest first, with a diff from it', async () => {
  const { code, stdout } = await askProject(['dropsTabs', 'sound', 'padded', 'strict']).ask('a\tb#');
  expect(code).toBe(1);
  expect(stdout).toBe(`input (4 bytes)
  1 │a\\tb#

2 implementations give this answer
  sound   libsound 1.0
  padded  libpadded 1.0
  answer
    1 │A\\tB#

1 implementation gives another answer
  dropsTabs  libdropsTabs 1.0
  answer
    1 │AB#
  it differs
  diff (- first answer, + this one)
  - 1 │A\\tB#
  + 1 │AB#
      │ ^

1 implementation refuses it
  strict  libstrict 1.0
  strict says
    │bad hash

The implementations differ.
`);
});

test('refusals agree however they are worded, and no report is written or withdrawn', async () => {
  const made = askProject(['sound', 'wordy'], {}, { 'in.txt': '!' });
  expect(await made.ask('', 'in.txt')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/unexpected mark.*will not do.*The 2/s),
  });
  expect(existsSync(made.path('reports'))).toBe(false);
  await conform([], made);
  const results = made.read('reports/results.json');
  for (const args of [['-'], ['missing.txt'], ['--nosuch']]) await made.ask('a', ...args);
  expect(made.read('reports/results.json')).toBe(results);
});

test.for([
  ['exits', '@', 'exited with status 3'],
  ['hangs', '~', 'timed out'],
  ['late', '^', 'too late'],
])('one implementation alone that %s fails, and otherwise shows its answer', async ([name, input, message]) => {
  const made = askProject([name]);
  expect(await made.ask(input, '--timeout', '1500')).toMatchObject({ code: 1, stdout: containing(message) });
  expect(await made.ask('a')).toMatchObject({ code: 0, stdout: containing('1 │A') });
});

test('a failed build fails the asking, which is untrusted if nothing else answered', async () => {
  const broken = { command: 'node x', build: 'node -e process.exit(1)' };
  const made = askProject(['sound'], { implementations: { broken } });
  expect(await made.ask('a')).toMatchObject({ code: 1, stdout: containing('broken: the build failed') });
  expect(await made.ask('a', '--lang', 'broken')).toMatchObject({
    code: 2,
    stdout: containing('Nothing could be asked'),
  });
});

const keyed = (...keys) => ({
  'test/a.tce': `#schema test\ndescribe G\n${keys.map(([key, more]) => ` it ${key}\n  key ${key}\n  output x\n  ${more ?? 'input a'}\n`).join('')}`,
});
const functions = (byKey) => ({
  js: Object.fromEntries(Object.entries(byKey).map(([key, name]) => [key, `./libraries.mjs:${name}`])),
});

test('each key is asked of those that support it, and the keys on which all agree share a line', async () => {
  const implementations = { other: functions({ a: 'sound', b: 'sound', c: 'dropsTabs' }) };
  const made = askProject(['sound'], { implementations }, keyed(['a'], ['b'], ['c'], ['d'], ['json', 'input {}']));
  const { code, stdout } = await made.ask('\t');
  expect(code).toBe(1);
  expect(stdout.match(/^(key|All|not|The) .*/gm)).toEqual([
    'key c',
    'All agree under the keys a, b, d',
    'not asked: the key json takes only JSON objects',
    'not asked: other does not support the key d',
    'The implementations differ under 1 of 4 keys.',
  ]);
  expect((await made.ask('\t', '--key', '[ab]')).code).toBe(0);
  expect(await made.ask('\t', '--key', 'cc')).toMatchObject({ code: 2, stderr: containing('Did you mean "c"') });
});

test('versions of a format are named, and --tag leaves out the others', async () => {
  const implementations = { next: { js: './libraries.mjs:dropsTabs', 'only-tags': 'v2', version: 'n 2' } };
  const suite = '#schema test\ndescribe G\n output x\n it a\n  tags v1\n it b\n  tags v2\n';
  const made = askProject(['sound'], { 'exclusive-tags': ['v1', 'v2'], implementations }, { 'test/a.tce': suite });
  expect(await made.ask('\t')).toMatchObject({ code: 1, stdout: expect.stringMatching(/1\.0, for v1.*n 2, for v2/s) });
  expect(await made.ask('\t', '--tag', 'v1')).toMatchObject({
    code: 0,
    stdout: containing('not asked: next is tested only on v2'),
  });
});

test('with no config and no suite, a program of your own is asked with the key and arguments that you give', async () => {
  const made = withAsk(
    project({
      'p.js': 'console.log(process.argv.slice(2).join(), fs.readFileSync(0, "utf8"))'.replace('fs.', 'require("fs").'),
    }),
  );
  expect(await made.ask('in', '--command', 'node p.js', '--key', 'k', '--', '-x', 'y')).toMatchObject({
    code: 0,
    stdout: containing('│k,-x,y in'),
  });
});

test('bytes that are not UTF-8 go to whoever can take them', async () => {
  const hex = { command: ['node', '-p', 'fs.readFileSync(0).toString("hex")'] };
  const refusing = { js: './libraries.mjs:sound', refuses: 'UnicodeDecodeError' };
  const { code, stdout } = await askProject(['sound'], { implementations: { hex, refusing } }).ask(
    Buffer.of(0x61, 0xff),
  );
  expect({ code, groups: groupsIn(stdout) }).toEqual({
    code: 1,
    groups: ['1 implementation gives this answer: hex', '1 implementation refuses it: refusing'],
  });
  expect(stdout).toMatch(/^input \(2 bytes, not UTF-8\)\n {2}1 │a\\xff\n.*│61ff.*not asked: sound takes only UTF-8/s);
});

test.for([
  [['missing.txt'], 'missing.txt: cannot read the input: no such file'],
  [['test'], 'test: cannot read the input'],
  [['a', 'b'], '"b" is a second'],
  [['--reporter', 'html'], 'for the terminal or as Markdown'],
  [['--expect', 'sound'], '--expect does nothing by itself'],
  [['--save', 'a.tce', '--expect', 'sond'], 'Did you mean "sound"'],
  [['--save', 'libraries.mjs'], 'only Terrace suites'],
  [['--save', 'a.tce', '--name', 'two\nlines'], 'cannot name a case'],
])('%j is refused', async ([args, error]) => {
  expect(await askProject(['sound']).ask('a', ...args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: containing(error),
  });
});

test('an input that is too large, or lacks the fields that the format takes, is refused', async () => {
  expect(await askProject(['sound']).ask(Buffer.alloc(2 ** 24 + 1))).toMatchObject({
    code: 2,
    stderr: containing('the limit is 16 MiB'),
  });
  const made = askProject(['sound'], { defaults: { arguments: 'text' } }, keyed(['k', 'input {"text": "a"}']));
  expect(await made.ask('a')).toMatchObject({ code: 2, stderr: containing('such as: {"text": "a"}') });
});

const LINES = Array.from({ length: 300 }, (_, index) => `line ${index}\n`).join('');

test.for([
  ['dropsTabs', '\t', '\\t'],
  ['exits', '@', '@'],
  ['late', '^', '^'],
  // Without the percent sign it would still refuse, but for another reason.
  ['strict', '# %', '%'],
])('an input on which %s differs shrinks to its cause', async ([name, cause, shrunk]) => {
  const { code, stdout } = await askProject(['sound', name]).ask(`${LINES}x${cause}y\n${LINES}`, '--shrink');
  expect({ code, input: inputIn(stdout) }).toEqual({ code: 1, input: shrunk });
});

test('a JSON document loses the members that do not matter', async () => {
  const document = '{"first": [1, 2], "second": "x#y", "third": true}';
  const { stdout } = await askProject(
    ['sound'],
    { implementations: { strict: { js: './json.mjs:default' } } },
    {
      'json.mjs': 'export default (text) => (JSON.parse(text).second ? "" : text.toUpperCase());',
    },
  ).ask(document, '--shrink');
  expect(inputIn(stdout)).toMatch(/^\{"second":[^,]+\}$/);
});

test('shrinking keeps every difference, and a hang is confirmed with the whole timeout', async () => {
  const { stdout } = await askProject(['sound', 'dropsTabs', 'hangs']).ask('a~b\tc', '--shrink', '--timeout', '1500');
  expect(inputIn(stdout)).toBe('~\\t');
  expect(stdout).toContain('no answer within 1,500 ms');
});

test('an input on which all agree is not shrunk, and running out of time is said', async () => {
  const made = askProject(['sound', 'dropsTabs']);
  expect(await made.ask('abc', '--shrink')).toMatchObject({
    code: 0,
    stdout: containing('(3 bytes, not shrunk, since nothing differs)'),
  });
  expect(await made.ask(`${LINES}\t`, '--shrink', '--shrink-time', '0.001')).toMatchObject({
    code: 1,
    stdout: containing('not fully shrunk'),
  });
});

test('in Markdown the input can be copied as it is, and no text of the user is markup', async () => {
  const renderer = new MarkdownIt({ html: true, linkify: true });
  const read = async (text) => {
    const version = text.replace(/[^ -~]/g, '');
    const implementations = {
      odd: { js: './libraries.mjs:dropsTabs', refuses: 'SyntaxError', version: `1 ${version}` },
    };
    const { stdout } = await askProject(['sound'], { implementations }).ask(
      `\t\\${text.replaceAll('!', '')}\n`,
      '--reporter',
      'markdown',
    );
    const tokens = renderer.parse(stdout, {}).flatMap((token) => token.children ?? token);
    return {
      types: tokens.map(({ type }) => type).filter((type) => !['text', 'code_inline'].includes(type)),
      input: tokens.find(({ type }) => type === 'fence').content,
    };
  };
  const harmless = await read('harmless');
  expect(harmless.input).toBe('\t\\harmless\n');
  for (const text of HOSTILE_TEXTS) {
    const { types, input } = await read(text);
    expect(types).toEqual(harmless.types);
    if (/^[ -~\n]*$/.test(text)) expect(input).toBe(`\t\\${text.replaceAll('!', '')}\n`);
    else expect(input).toMatch(/^\\t\\\\/);
  }
});
