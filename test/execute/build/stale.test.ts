import { chmodSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { builtProject, incrementalProject } from './built-project.js';

const LARGE = 9 * 2 ** 20;
const MAKE_FROM_JSON = `const fs = require('fs');
fs.appendFileSync(process.env.BUILDS, '\\n');
fs.writeFileSync(process.argv[2] + '/answer', require('./flags.json'));`;

function script(project, name, text) {
  project.write(name, `#!/bin/sh\n${text}\n`);
  chmodSync(project.path(name), 0o755);
}

function writeKeepingTime(project, name, content) {
  project.write(name, content);
  utimesSync(project.path(name), 1e9, 1e9);
}

function link(project, target, name) {
  rmSync(project.path(name), { force: true });
  symlinkSync(project.path(target), project.path(name));
}

/** The build runs twice only if it is stale, and then the answer is that of an empty cache. */
async function expectNoticed(project, change, env = {}) {
  const first = await project.answer(env);
  expect({ answer: await project.answer(env), builds: project.builds() }).toEqual({ answer: first, builds: 1 });
  const after = { ...env, ...(await change()) };
  const warm = await project.answer(after);
  expect({ answer: await project.answer(after), builds: project.builds() }).toEqual({ answer: warm, builds: 2 });
  expect(warm).toBe(await project.answer({ ...after, TERRACE_CONFORM_CACHE: project.path('empty cache') }));
  return [first, warm];
}

test.for([
  'src/.hidden',
  'src/.config/flags',
  'src/node_modules/vendored/index.js',
  '.cargo/config.toml',
  'go.work',
  'Makefile',
  'Cargo.lock',
  'home/.cargo/config.toml',
  'home/.npmrc',
])('a build notices when %s is added, and when it changes', async (file) => {
  const added = builtProject(`cat "$PWD/${file}"`);
  expect(await expectNoticed(added, () => added.write(file, 'new'))).toEqual(['', 'new']);
  const changed = builtProject(`cat "$PWD/${file}"`, { [file]: 'old' });
  expect(await expectNoticed(changed, () => changed.write(file, 'new'))).toEqual(['old', 'new']);
});

test("a build notices a tool's settings above its cwd", async () => {
  const project = builtProject('cat "$PWD/../.cargo/config.toml"', {}, { cwd: 'src', sources: ['*'] });
  expect(await expectNoticed(project, () => project.write('.cargo/config.toml', 'new'))).toEqual(['', 'new']);
});

test.for(['CARGO_PROFILE_RELEASE_DEBUG_ASSERTIONS', 'CGO_ENABLED', 'CPATH', 'NODE_ENV', 'npm_config_debug', 'MY_OWN'])(
  'a build notices %s, and stores no value',
  async (name) => {
    const project = builtProject(`echo "\${#${name}}"`);
    expect(await expectNoticed(project, () => ({ [name]: 'hunter2' }))).toEqual(['0\n', '7\n']);
    const stored = readdirSync(project.path('.cache'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'));
    expect(stored.join()).not.toContain('hunter2');
  },
);

test("a build notices a source's mode", async () => {
  const project = builtProject('find src -perm -100 -type f');
  expect(await expectNoticed(project, () => chmodSync(project.path('src/main'), 0o755))).toEqual(['', 'src/main\n']);
});

test('a build notices where links lead', async () => {
  const project = builtProject('cat src/file src/*/x', { 'a/x': 'a', 'b/x': 'b' });
  link(project, 'a/x', 'src/file');
  link(project, 'a', 'src/folder');
  expect(await expectNoticed(project, () => link(project, 'b', 'src/folder'))).toEqual(['aa', 'ab']);
  link(project, 'b/x', 'src/file');
  expect(await project.answer()).toBe('bb');
});

test('a build notices a large source that keeps its size and time', async () => {
  const project = builtProject('tail -c 1 src/large');
  writeKeepingTime(project, 'src/large', 'a'.repeat(LARGE));
  // Only the hash of a file that is this old is remembered.
  await sleep(2100);
  const change = () => writeKeepingTime(project, 'src/large', `${'a'.repeat(LARGE - 1)}b`);
  expect(await expectNoticed(project, change)).toEqual(['a', 'b']);
});

test('a build notices the scripts that it names, and their imports', async () => {
  const files = { 'make.cjs': 'require("./part.cjs")', 'part.cjs': 'console.log("old")' };
  const project = builtProject('node make.cjs', files);
  const change = () => project.write('make.cjs', 'require("./part.cjs"); console.log("more")');
  expect(await expectNoticed(project, change)).toEqual(['old\n', 'old\nmore\n']);
  project.write('part.cjs', 'console.log("new")');
  expect(await project.answer()).toBe('new\nmore\n');
});

test('a build notices a JSON file that its script imports', async () => {
  const project = builtProject('', { 'make.cjs': MAKE_FROM_JSON, 'flags.json': '"old"' });
  project.configure({ build: ['node', 'make.cjs', '${build}'] });
  expect(await expectNoticed(project, () => project.write('flags.json', '"new"'))).toEqual(['old', 'new']);
});

test.for([
  ['a save', (project) => project.write('src/main', 'new')],
  ['an older file that is put back', (project) => writeKeepingTime(project, 'src/main', 'new')],
  ['a link to an older file', (project) => link(project, 'older', 'src/main')],
])('a build in ${cache} notices %s', async ([, change]) => {
  const project = incrementalProject({ older: 'new' });
  expect(await expectNoticed(project, () => change(project))).toEqual(['main', 'new']);
});

test.for([
  ['its program was changed', (program) => writeFileSync(program, 'changed')],
  ['the folder was removed', (program) => rmSync(dirname(program), { recursive: true })],
])('a build in ${cache} runs again when %s', async ([, change]) => {
  const project = incrementalProject();
  const changeProgram = async () => change((await project.prepare()).command[1]);
  expect(await expectNoticed(project, changeProgram)).toEqual(['main', 'main']);
});

test('a build in ${cache} notices a tool that is replaced', async () => {
  const project = incrementalProject({}, 'frobc');
  script(project, 'bin/frobc', 'echo 1');
  const env = { PATH: project.path('bin') + delimiter + process.env.PATH };
  expect(await expectNoticed(project, () => script(project, 'bin/frobc', 'echo 22'), env)).toEqual(['1\n', '22\n']);
});

test('a build notices a tool that is replaced, or another that comes first on PATH', async () => {
  const project = builtProject('frobc; $INDIRECT');
  script(project, 'bin/frobc', 'echo 1');
  script(project, 'other/helper', 'echo helped');
  const env = { PATH: project.path('bin') + delimiter + process.env.PATH, INDIRECT: 'helper' };
  expect(await expectNoticed(project, () => script(project, 'bin/frobc', 'echo 22'), env)).toEqual(['1\n', '22\n']);
  expect(await project.answer({ ...env, PATH: project.path('other') + delimiter + env.PATH })).toBe('22\nhelped\n');
});

test.for([
  ['removed', (project) => rmSync(project.path('lib'), { recursive: true })],
  ['replaced', (project) => project.write('lib/out', 'junk')],
])('a build runs again when one of its outputs is %s', async ([, change]) => {
  const settings = { outputs: ['lib/**'], command: ['sh', '-c', 'cat lib/*'] };
  const project = builtProject('mkdir -p lib; cat src/main > lib/out', {}, settings);
  expect(await expectNoticed(project, () => change(project))).toEqual(['main', 'main']);
});

test.for([
  ['removed', (folder) => rmSync(join(folder, 'lib/part'))],
  ['replaced', (folder) => writeFileSync(join(folder, 'lib/part'), 'junk')],
  ['added', (folder) => writeFileSync(join(folder, 'lib/more'), 'junk')],
])('a build runs again when a file in its folder is %s', async ([, change]) => {
  const command = ['sh', '-c', 'cat "$0"/lib/*', '${build}'];
  const project = builtProject('mkdir "$0/lib"; cp src/main "$0/lib/part"', {}, { command });
  expect(await expectNoticed(project, async () => change((await project.prepare()).command.at(-1)))).toEqual([
    'main',
    'main',
  ]);
});

test('going back to earlier settings builds again, as the build may write into the project', async () => {
  const project = builtProject('echo $KIND > made.txt', {}, { command: ['sh', '-c', 'cat made.*'] });
  const answers = [];
  for (const KIND of ['a', 'b', 'a']) {
    project.configure({ env: { KIND } });
    answers.push(await project.answer());
  }
  expect(answers).toEqual(['a\n', 'b\n', 'a\n']);
});

test('a build is not used again after a save that was undone while it ran', async () => {
  const saveAndUndo =
    'if mkdir once; then printf wrong > src/main; fi; cat src/main; [ -e done ] || printf main > src/main';
  const project = builtProject(saveAndUndo);
  const { warnings, command } = await project.prepare();
  expect({ built: readFileSync(command[1], 'utf8'), source: project.read('src/main') }).toEqual({
    built: 'wrong',
    source: 'main',
  });
  expect(warnings).toEqual([expect.stringMatching(/src\/main changed while mine was being built.*"outputs"/s)]);
  project.write('done', '');
  expect(await project.answer()).toBe('main');
});

test('a damaged record of a build costs only another build', async () => {
  const project = builtProject('cat src/main');
  const slot = dirname(dirname((await project.prepare()).command[1]));
  for (const name of ['stamp.json', 'inputs.json', 'products.json']) writeFileSync(join(slot, name), 'null');
  expect({ answer: await project.answer(), builds: project.builds() }).toEqual({ answer: 'main', builds: 2 });
});

test('a build that makes none of its outputs has failed', async () => {
  await expect(builtProject('true', {}, { outputs: ['lbi/**'] }).prepare()).rejects.toThrow(/outputs "lbi\/\*\*"/);
});
