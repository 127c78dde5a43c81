import { chmodSync, cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execaNode } from 'execa';
import { expect, test } from 'vitest';
import { cleanEnv, ROOT } from '../support/cli.js';
import { project } from '../support/project.js';
import { ROGUE, rogue, rogueProject } from '../support/rogue.js';

const suite = (...cases) => `#schema test\ndescribe U\n${cases.map((fields, n) => ` it c${n}\n${fields}`).join('')}`;
const STALE = suite('  input a\n  output old\n');
const faulty = (settings) => rogue('persistent', { env: { SUFFIX: '!' }, ...settings });

async function expectLeft(made, args, why, files) {
  const before = files.map(made.read);
  expect(await made.run(['--update', ...args])).toMatchObject({ code: 1, stdout: expect.stringMatching(why) });
  expect(files.map(made.read)).toEqual(before);
}

test('--failed does not make the faulty implementation the source', async () => {
  const right = STALE.replace('old', 'a');
  const implementations = { ref: rogue(), mine: faulty() };
  for (const [config, code] of [
    [{ reference: 'ref' }, 1],
    [{}, 2],
  ]) {
    const made = rogueProject(right, implementations, config);
    await made.run();
    expect((await made.run(['--failed', '--update'])).code).toBe(code);
    expect(made.read('test/a.tce')).toBe(right);
  }
});

test('PACKAGES names who is believed, but keeps each output that the reference passes', async () => {
  const expecting = (...outputs) => suite(...outputs.map((output) => `  input a\n  output ${output}\n`));
  const made = rogueProject(expecting('a!', 'old', 'a'), { ref: rogue(), mine: faulty() }, { reference: 'ref' });
  expect(await made.run(['--update'], { PACKAGES: 'mine' })).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/Updated 1 case from mine.*\nAny output that ref passes was kept.*--lang mine/),
  });
  expect(made.read('test/a.tce')).toBe(expecting('a!', 'a!', 'a'));
  expect(await made.run(['--update', '--lang', 'mine'])).toMatchObject({ code: 0 });
  expect(made.read('test/a.tce')).toBe(expecting('a!', 'a!', 'a!'));
});

test.for([
  ['no reference', {}, rogue()],
  ['a reference that is not installed', { reference: 'other' }, { command: 'no-such-program' }],
  ['a reference that does not build', { reference: 'other' }, rogue('persistent', { build: 'false' })],
])('PACKAGES names who is believed, given %s', async ([, config, other]) => {
  const made = rogueProject(STALE, { other, mine: faulty() }, config);
  expect(await made.run(['--update'], { PACKAGES: 'mine' })).toMatchObject({ code: 0 });
  expect(made.read('test/a.tce')).toBe(STALE.replace('old', 'a!'));
});

test("an extended preset's reference keeps each output that the only implementation passes", async () => {
  const own = suite('  key linedata:head-tail\n  input a\n  output a!\n', '  key own\n  input a\n  output a!\n');
  const made = rogueProject(own, { mine: faulty() }, { extends: 'terrace' });
  expect(await made.run(['--update', 'test'])).toMatchObject({ code: 0 });
  expect(made.read('test/a.tce')).toBe(own);
});

test("an extended preset's reference is believed over the only implementation", async () => {
  const made = rogueProject(
    suite('  key linedata:head-tail\n  input a b\n'),
    { mine: faulty() },
    { extends: 'terrace' },
  );
  expect((await made.run(['--update', 'test'])).stdout).toContain('Updated 1 case from js');
  expect(made.read('test/a.tce')).toContain('| head a | tail b |');
});

test('what the source does not support is not asked of it', async () => {
  const text = suite('  tags new\n  input a\n  output old\n', '  input b\n  output b\n');
  const made = rogueProject(text, { mine: rogue('persistent', { 'skip-tags': ['new'] }) });
  expect((await made.run(['--update'])).code).toBe(0);
  expect(made.read('test/a.tce')).toEqual(text);
});

test.for([
  ['its own input', 'doc.txt', /doc.txt is read as an input/],
  ['an input behind a link', 'link.txt', /link.txt is read as an input/],
  ['a suite', 'a.tce', /a.tce is read as an input or a suite/],
  ['the config', '../conformance.yaml', /conformance.yaml is the config/],
  ['a file of a dependency', '../node_modules/x/out.txt', /is in node_modules/],
])('does not write over %s', async ([, target, why]) => {
  const files = { 'test/doc.txt': 'doc', 'node_modules/x/out.txt': 'old' };
  const made = rogueProject(suite(`  input-file doc.txt\n  output-file ${target}\n`), { mine: faulty() }, {}, files);
  symlinkSync('doc.txt', made.path('test/link.txt'));
  await expectLeft(made, [], why, [`test/${target}`]);
});

test('does not write a suite that is the input of a case, nor the input of a case that is not selected', async () => {
  const files = { 'test/b.tce': suite('  input-file a.tce\n  accept\n', '  input-file x.txt\n  accept\n') };
  const made = rogueProject(`${STALE} it d\n  input d\n  output-file x.txt\n`, undefined, {}, files);
  made.write('test/x.txt', 'x');
  await expectLeft(made, ['test/a.tce'], /a.tce is the input.*\n.*x.txt is read as an input/, [
    'test/a.tce',
    'test/x.txt',
  ]);
});

test('a shared output file is written only when every case that expects it agrees', async () => {
  const expecting = (input, file) => suite(`  input ${input}\n  output-file ${file}\n`);
  const files = { 'test/b.tce': expecting('b', 'link.txt'), 'test/out.txt': 'b' };
  const made = rogueProject(expecting('a', 'out.txt'), undefined, {}, files);
  symlinkSync('out.txt', made.path('test/link.txt'));
  await expectLeft(made, ['test/a.tce'], /"b.tce > U > c0", which is not being updated/, ['test/out.txt']);
  await expectLeft(made, [], /"b.tce > U > c0", which needs another/, ['test/out.txt']);
  made.write('test/b.tce', expecting('a', 'link.txt'));
  expect((await made.run(['--update'])).code).toBe(0);
  expect(made.read('test/link.txt')).toBe('a');
});

test.for([
  ['throws', 'export default () => { throw new Error("a bug"); };', /fault of the suite.*a bug/],
  ['forgets to return', 'export default () => {};', /fault of the suite/],
  ['passes nothing', 'export default () => false;', /would not pass even as its own expectation/],
  ['cannot read the answer', 'export const normalize = JSON.parse;', /would not pass even as its own expectation/],
])('writes nothing on the word of a comparator that %s', async ([, source, why]) => {
  const made = rogueProject(
    suite('  input a\n  compare ./c.mjs\n  output 1\n'),
    undefined,
    {},
    { 'test/c.mjs': source },
  );
  await expectLeft(made, [], why, ['test/a.tce']);
});

test.for([
  ['an expected file', 'test/out.txt', 'old'],
  ['an expected file that did not exist', 'test/out.txt', undefined],
  ['a suite', 'test/a.tce', undefined],
])('keeps %s that is saved during the run', async ([, file, old]) => {
  const saving = { command: ['node', '-e', `fs.writeFileSync('${file}', 'new'); console.log('a')`] };
  const text = file.endsWith('.tce') ? STALE : suite('  output-file out.txt\n');
  const made = rogueProject(text, { mine: saving }, {}, old ? { [file]: old } : {});
  expect(await made.run(['--update'])).toMatchObject({ code: 1, stdout: expect.stringContaining('changed during') });
  expect(made.read(file)).toBe('new');
});

test.skipIf(process.getuid?.() === 0)('keeps a write-protected file', async () => {
  const made = rogueProject(STALE);
  chmodSync(made.path('test/a.tce'), 0o444);
  await expectLeft(made, [], /write-protected/, ['test/a.tce']);
});

test("the package's own suites are written only in a clone, when their preset is named", async () => {
  const made = project({
    'pkg/adapters/terrace/conformance.yaml': { suites: ['../../suites'], 'known-failures': 'known.yaml' },
    'pkg/adapters/terrace/known.yaml': '',
    'pkg/suites/a.tce': STALE,
    'pkg/package.json': { type: 'module', version: '0.0.0' },
    'user/README': '',
  });
  cpSync(join(ROOT, 'dist/cli.cjs'), made.path('pkg/dist/cli.cjs'));
  const command = ['--command', `node ${JSON.stringify(ROGUE)} oneshot`];
  const run = async (folder, ...args) => {
    const options = { cwd: made.path(folder), env: cleanEnv(made.env), extendEnv: false, reject: false, ipc: false };
    return (await execaNode(made.path('pkg/dist/cli.cjs'), [...command, ...args], options)).stdout;
  };
  const named = ['--preset', 'terrace', '--update'];
  expect(await run('user', '--update-known-failures')).toContain('belongs to terrace-conform');
  expect(await run('pkg', ...named)).toContain('belongs to terrace-conform');
  made.write('pkg/.git/HEAD', '');
  expect(await run('pkg', '--update')).toContain('belongs to terrace-conform');
  expect(await run('user', ...named)).toContain('belongs to terrace-conform');
  expect(made.read('pkg/suites/a.tce')).toEqual(STALE);
  expect(made.read('pkg/adapters/terrace/known.yaml')).toBe('');
  expect(await run('pkg', ...named)).toContain('Updated 1 case');
});

test('a data file is never written', async () => {
  const source = { data: 'cases.json', each: '*', input: '${in}', output: '${out}' };
  const made = rogueProject(STALE, undefined, { suites: [source] }, { 'cases.json': [{ in: 'a', out: 'old' }] });
  await expectLeft(made, [], /cases.json:\d+: left/, ['cases.json']);
});
