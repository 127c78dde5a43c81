import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadSuites } from '../../harness/index.js';
import { conform, statuses } from '../support/cli.js';
import { SEEDED } from '../support/properties.js';
import { askProject, SUITE } from './support.js';

const containing = (text) => expect.stringContaining(text);
const NEW = 'test/new.tce';

test('a saved case fails where the fault is, and a second joins its group', async () => {
  const made = askProject(['sound', 'dropsTabs']);
  const saving = ['--save', NEW, '--expect', 'sound'];
  expect(await made.ask('one\ttwo', '--shrink', ...saving, '--name', 'a tab')).toMatchObject({
    code: 1,
    stdout: containing('Saved 1 case at test/new.tce:4.\nRun it with'),
  });
  expect((await made.ask('!', ...saving, '--name', 'a mark')).code).toBe(0);
  expect(made.read(NEW)).toBe(
    '#schema test\n\ndescribe Reported\n it a tab\n  input\n   \\t\n  output\n   \\t\n\n it a mark\n  input\n   !\n  reject\n',
  );
  const { results } = await conform([], made);
  expect(statuses(results, 'sound')).toEqual({ a: 'passed', 'a tab': 'passed', 'a mark': 'passed' });
  expect(statuses(results, 'dropsTabs')['a tab']).toBe('failed');
  expect(await made.ask('b', ...saving, '--name', 'a tab')).toMatchObject({
    code: 2,
    stderr: containing('has a case called "a tab"'),
  });
});

test.for([
  [
    'the one that is named, though it is not selected',
    { reference: 'sound' },
    ['--lang', 'sound', '--expect', 'dropsTabs'],
    'AB',
    0,
  ],
  ['the reference, though it is not selected', { reference: 'sound' }, ['--lang', 'dropsTabs'], 'A\tB', 0],
  ['the reference, against the others', { reference: 'dropsTabs' }, [], 'AB', 1],
  ['what all gave', {}, ['--langs', 'sound,exits'], 'A\tB', 0],
])('the expectation is %s', async ([, config, args, output, code]) => {
  const made = askProject(['sound', 'exits', 'dropsTabs'], config);
  expect(await made.ask('a\tb', '--save', NEW, ...args)).toMatchObject({ code });
  const [saved] = await loadSuites({ config: made.cwd, suites: [made.path(NEW)] });
  expect(saved.expectation.bytes.toString()).toBe(output);
});

test.for([
  ['\t', [], 'Nothing was saved: no answer is shared by all. Name the right one with --expect.'],
  ['@', ['--expect', 'exits'], 'Nothing was saved: exits gave no answer.'],
])('with no answer to expect for %j, nothing is saved', async ([input, args, message]) => {
  const made = askProject(['sound', 'exits', 'dropsTabs']);
  expect(await made.ask(input, '--save', NEW, ...args)).toMatchObject({ code: 1, stdout: containing(message) });
  expect(existsSync(made.path(NEW))).toBe(false);
});

const ODD_SUITE =
  '#schema test\ndescribe Reported\n\tkey other\n\tescapes off\n\tit a\n\t\tinput a\n\t\toutput\n\t\t\tA';

test.for([
  ['tabs, inherited fields and no final line feed', Buffer.from(ODD_SUITE)],
  [
    'CRLF, a byte-order mark and four spaces',
    Buffer.from(`\ufeff${SUITE.replaceAll(/^ +/gm, '$&$&$&$&').replaceAll('\n', '\r\n')}`),
  ],
  ['UTF-16', Buffer.from(`\ufeff${SUITE}# the end`, 'utf16le')],
])('a suite with %s keeps its bytes, and the case holds its own', async ([, suite]) => {
  const hex = { command: ['node', '-p', 'fs.readFileSync(0).toString("latin1")'], 'key-argument': false };
  const made = askProject([], { implementations: { hex } }, { 'test/a.tce': suite });
  const pieces = ['\n', '\r', '\r\n', ' ', '\t', '\\', '\\n', '#', 'it a', 'é', '\0', '\ufeff'].map((text) =>
    Buffer.from(text),
  );
  const anInput = fc
    .array(fc.constantFrom(...pieces, Buffer.of(0xff)), { maxLength: 12 })
    .map((parts) => Buffer.concat(parts));
  const inputs = [Buffer.alloc(0), ...fc.sample(anInput, { ...SEEDED, numRuns: 4 })];
  for (const [index, input] of inputs.entries()) await made.ask(input, '--save', 'test/a.tce', '--name', `n${index}`);
  expect(readFileSync(made.path('test/a.tce')).subarray(0, suite.length)).toEqual(suite);
  expect((await loadSuites({ config: made.cwd })).slice(1).map(({ input }) => input)).toEqual(inputs);
  expect((await conform(['--grep', 'Reported > n'], made)).code).toBe(0);
});

test('each key gets a case, with the files, arguments and packages that its cases have', async () => {
  const program = { command: ['node', '-p', 'process.argv[1] + fs.readFileSync(process.argv[2], "utf8")'] };
  const keyed = (key, more) =>
    ` it ${key}\n  key ${key}\n  file rules.txt\n   a\n  args \${dir}/rules.txt\n  output ${key}a\n${more}`;
  const suite = `#schema test\ndescribe G\n${keyed('x', '')}${keyed('y', '  packages one\n')}`;
  const made = askProject([], { implementations: { one: program, two: program } }, { 'test/a.tce': suite });
  expect((await made.ask('b', '--save', NEW, '--name', 'n')).stdout).toContain('Saved 2 cases');
  const saved = await loadSuites({ config: made.cwd, suites: [made.path(NEW)] });
  expect(saved.map(({ name, packages, expectation }) => [name, packages, String(expectation.bytes)])).toEqual([
    ['Reported > n > x', undefined, 'xb'],
    ['Reported > n > y', ['one'], 'yb'],
  ]);
  expect((await conform([], made)).code).toBe(0);
});

test("a program that reads a file gets the input's name, also from the saved case", async () => {
  const named = { command: ['node', '-p', 'path.extname(process.argv[1])', '${input}'] };
  const made = askProject([], { implementations: { named } }, { 'report.xyz': 'a' });
  expect((await made.ask('', 'report.xyz', '--save', NEW)).stdout).toContain('│.xyz');
  expect((await conform([NEW], made)).code).toBe(0);
  expect((await made.ask('', 'report.xyz', '--save', NEW)).stdout).toContain('has this input already');
});

test('a suite that is broken, protected or saved meanwhile is left as it is', async () => {
  const saving = { command: ['node', '-e', `fs.appendFileSync('${NEW}', '# mine')`] };
  const made = askProject(['sound'], { implementations: { saving } }, { 'data.tce': 'title x\n' });
  expect(await made.ask('a', '--save', 'data.tce')).toMatchObject({ code: 2, stderr: containing('data.tce:1:') });
  expect((await made.ask('a', '--lang', 'sound', '--save', 'node_modules/a.tce')).stdout).toContain(
    'is in node_modules',
  );
  expect((await made.ask('a', '--lang', 'saving', '--save', NEW)).stdout).toContain('was changed during the run');
  expect([made.read('data.tce'), made.read(NEW)]).toEqual(['title x\n', '# mine']);
});

test('a suite that the config does not list is pointed out, and Markdown holds only the answers', async () => {
  expect(await askProject(['sound']).ask('a', '--save', 'elsewhere.tce', '--reporter', 'markdown')).toMatchObject({
    stdout: expect.not.stringContaining('Saved'),
    stderr: containing('No config lists that file'),
  });
});
