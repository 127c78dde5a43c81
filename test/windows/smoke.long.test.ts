// Runs the packed package with Windows Node under Wine.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';
import { MINGW, setUpWindows } from './wine.js';

let windows: Awaited<ReturnType<typeof setUpWindows>>;

beforeEach(async (context) => {
  if (process.platform !== 'linux' || process.arch !== 'x64') context.skip('Wine runs on Linux for x64');
  needTools(context, 'wine', MINGW);
  windows ??= await setUpWindows();
});
afterAll(() => windows?.tearDown());

async function plainProject(suite) {
  const made = project({ 'a.tce': `describe Plain\n${suite}` });
  await execa(MINGW, ['-o', made.path('plain.exe'), join(import.meta.dirname, 'plain.c')]);
  return made;
}

function nodeProject(script, suite, settings = {}, files = {}) {
  const mine = { command: ['node', 'mine.cjs'], timeout: 60_000, ...settings };
  const config = { suites: ['a.tce'], implementations: { mine } };
  return project({ 'conformance.yaml': config, 'mine.cjs': script, 'a.tce': `describe A\n${suite}`, ...files });
}

test('the JS and C Terrace libraries are built and pass, and are not built twice', async () => {
  const { cwd } = project();
  const args = ['--preset', 'terrace', '--langs', 'js,c', '--require-all', '--timeout', '60000'];
  const { code, stdout, results } = await windows.conform([...args, '--reporter', 'terminal,html,junit'], cwd);
  expect(code, stdout).toBe(0);
  for (const name of ['js', 'c']) {
    expect(results.cases.filter((result) => result.results[name]?.status === 'passed').length).toBeGreaterThan(1000);
  }
  const again = await windows.conform([...args, '--case', results.cases[0].id], cwd);
  expect({ code: again.code, compilations: windows.compilations() }, again.stdout).toEqual({
    code: 0,
    compilations: 1,
  });
});

test('a plain program is found without .exe, may print CRLF, reads files, refuses and times out', async () => {
  const { cwd } = await plainProject(` input
  a
  b
 output
  a
  b
 it text
 it lines
  compare lines
 it bytes
  compare bytes
 it wrong
  output a
 it files
  file deep/a b.txt
   inside
  args
   read
   \${dir}/deep/a b.txt
  output inside
 it refuses
  args
   refuse
  reject ^not allowed$
 it hangs
  args
   hang
  timeout 1000
`);
  const { code, stdout, results } = await windows.conform(['a.tce', '--command', './plain', '--timeout', '60000'], cwd);
  expect(code, stdout).toBe(1);
  expect(statuses(results)).toEqual({
    text: 'passed',
    lines: 'passed',
    bytes: 'failed',
    wrong: 'failed',
    files: 'passed',
    refuses: 'passed',
    hangs: 'timeout',
  });
});

test('temporary paths are hidden in each spelling', async () => {
  const script = `const [input, file] = process.argv.slice(2).map((arg) => require('path').resolve(arg));
    console.log(input, file, file.replaceAll('\\\\', '/'), JSON.stringify(file));`;
  const suite = ' it a\n  input\n  args\n   ${dir}/a b/c\n  output ${input} ${dir}/a b/c ${dir}/a b/c "${dir}/a b/c"\n';
  const { cwd } = nodeProject(script, suite, { command: ['node', 'mine.cjs', '${input}'] });
  const { code, stdout } = await windows.conform([], cwd);
  expect(code, stdout).toBe(0);
});

test('a rerun line, given to cmd.exe, runs that one case and creates no file', async () => {
  const names = ['plain', 'a "b" & echo > made', '100% %PATH% $HOME ^ (é) \\'];
  const made = await plainProject(` input a\n output b\n${names.map((name) => ` it ${name}\n`).join('')}`);
  const first = await windows.conform(['a.tce', '--command', './plain'], made.cwd);
  const lines = [...first.stdout.matchAll(/rerun: (.*)/g)].map(([, line]) => line);
  expect(lines).toHaveLength(names.length);
  // Through the environment, because Wine's cmd.exe reads a batch file in another code page.
  made.write('cmd.cjs', `require('child_process').spawnSync(process.env.LINE, { shell: true, stdio: 'inherit' });`);
  const files = readdirSync(made.cwd);
  for (const [index, LINE] of lines.entries()) {
    const { stdout } = await windows.run(['node', 'cmd.cjs'], made.cwd, { LINE });
    const ids = JSON.parse(made.read('reports/results.json')).cases.map(({ id }) => id);
    expect(ids, stdout).toEqual([first.results.cases[index].id]);
  }
  expect(readdirSync(made.cwd)).toEqual(files);
});

test('an argument that a batch file cannot take costs only its own case', async () => {
  const suite =
    ' input\n output a b\n it feed\n  args\n   a\\nb\n it quote\n  args\n   a"& echo > made\n it fine\n  args\n   a b\n';
  const files = { 'mine.cmd': '@node mine.cjs %*\r\n' };
  const { cwd } = nodeProject('console.log(process.argv[2])', suite, { command: ['./mine'] }, files);
  const { results, stdout } = await windows.conform([], cwd);
  expect(statuses(results), stdout).toEqual({ feed: 'error', quote: 'error', fine: 'passed' });
  expect(readdirSync(cwd)).not.toContain('made');
});

test('a folder that stays in use, and an open results.json, cost no results', async () => {
  const script = `const options = { cwd: process.argv[2], detached: true, stdio: 'ignore' };
    const child = require('child_process').spawn(process.execPath, ['-e', 'fs.writeFileSync("up", ""); setTimeout(() => {}, 60000)'], options);
    const waiting = setInterval(() => require('fs').existsSync(options.cwd + '/up') && process.exit(), 50);`;
  const holder = `require('fs').openSync('reports/results.json', 'r');
    process.exitCode = require('child_process').spawnSync('node', [process.argv[2]], { stdio: 'inherit' }).status;`;
  const files = { 'holder.cjs': holder, 'reports/results.json': '{}' };
  const { cwd, read } = nodeProject(script, ' it a\n  input\n  args\n   ${dir}\n  output\n', {}, files);
  const { code, stdout } = await windows.run(['node', 'holder.cjs', windows.cli], cwd);
  expect(code, stdout).toBe(0);
  expect(statuses(JSON.parse(read('reports/results.json')))).toEqual({ a: 'passed' });
});

test("a config's variable replaces the system's, whatever its letter case", async () => {
  const env = { Path: 'C:/mine', wIdE: 'own' };
  const script = 'console.log(process.env.PATH.split(";")[0], process.env.WIDE, process.env.FORCE_COLOR)';
  const { cwd } = nodeProject(script, ' it a\n  input\n  output C:/mine own undefined\n', { env });
  const { code, stdout } = await windows.conform([], cwd, { WIDE: 'inherited', force_color: '1' });
  expect(code, stdout).toBe(0);
});
