import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rogueProject } from '../support/rogue.js';
import { needTools } from '../support/toolchains.js';
import { watching } from './watching.js';

const CJS = { right: 'exports.echo = (text) => text;', wrong: 'exports.echo = () => "wrong";' };
const ESM = { right: 'export const echo = (text) => text;', wrong: 'export const echo = () => "wrong";' };
const PYTHON = { right: 'def echo(text): return text\n', wrong: 'def echo(text): return "wrong"\n' };
const DATA = { right: '', wrong: '!' };
const js = (target) => ({ command: undefined, js: target });
const python = (target, settings = {}) => ({ command: undefined, python: target, ...settings });

/** The watch must follow the file both ways, and run no more often than that takes. */
async function expectWatched(project, file, { right, wrong }) {
  await project.shows('PASS');
  project.replace(file, wrong);
  await project.shows('FAIL');
  project.write(file, right);
  await project.shows('PASS');
  expect(project.rounds()).toHaveLength(3);
}

test.for([
  ['require("..")', 'module.exports = require("..");', 'lib/main.js', CJS],
  ['a computed name', 'module.exports = require(["..", "lib", "main"].join("/"));', 'lib/main.js', CJS],
  ['an installed package', 'module.exports = require("dep");', 'node_modules/dep/index.js', CJS],
  [
    'an import while it runs',
    'exports.echo = async (text) => (await import("dep/" + "late.mjs")).echo(text);',
    'node_modules/dep/late.mjs',
    ESM,
  ],
  [
    'an import of JSON',
    'exports.echo = async (text) => text + (await import("dep/" + "tail.json", { with: { type: "json" } })).default;',
    'node_modules/dep/tail.json',
    { right: '""', wrong: '"!"' },
  ],
  ['readFileSync', 'exports.echo = (text) => text + require("fs").readFileSync("table.txt");', 'table.txt', DATA],
  [
    'a promise',
    'exports.echo = async (text) => text + await require("fs/promises").readFile("table.txt");',
    'table.txt',
    DATA,
  ],
])('a watch notices what a JS function loads by %s', async ([, glue, file, content]) => {
  const files = { 'package.json': { main: 'lib/main.js' }, 'glue/glue.cjs': glue, [file]: content.right };
  await expectWatched(watching({ mine: js('./glue/glue.cjs:echo'), files }), file, content);
});

test('a watch notices that an installed module with a syntax error is mended', async () => {
  const files = {
    'node_modules/dep/index.js': 'module.exports = require("./part.js");',
    'node_modules/dep/part.js': '(',
  };
  const project = watching({ mine: js('dep:echo'), files });
  await project.shows('SyntaxError');
  project.write('node_modules/dep/part.js', CJS.right);
  await project.shows('PASS');
});

test('a watch notices a package that is installed late, pointed at another file, or linked to another copy', async () => {
  const files = {
    'one/index.js': CJS.right,
    'one/other.js': CJS.wrong,
    'one/package.json': {},
    'two/index.js': CJS.right,
  };
  const project = watching({ mine: js('@scope/dep:echo'), files });
  await project.shows('no package');
  mkdirSync(project.path('node_modules/@scope'), { recursive: true });
  renameSync(project.path('one'), project.path('node_modules/@scope/dep'));
  await project.shows('PASS');
  project.replace('node_modules/@scope/dep/package.json', { main: 'other.js' });
  await project.shows('FAIL');
  renameSync(project.path('node_modules/@scope/dep'), project.path('one'));
  symlinkSync(project.path('two'), project.path('node_modules/@scope/dep'), 'junction');
  await project.shows('PASS');
});

test('a save to a file that is loaded for the first time in that very run is not lost', async () => {
  const wait = 'const fs = require("fs"); while (fs.existsSync("hold")) fs.writeFileSync("held", "");';
  const files = { 'glue.cjs': CJS.right, 'node_modules/dep/index.js': CJS.right };
  const project = watching({ mine: js('./glue.cjs:echo'), files });
  await project.shows('PASS');
  await project.hold(() => project.replace('glue.cjs', `module.exports = require("dep"); ${wait}`));
  project.replace('node_modules/dep/index.js', CJS.wrong);
  project.release();
  await project.shows('FAIL');
});

test.for([
  ['require("..")', 'const { echo } = require("..");', 'lib/main.js', CJS],
  ['JSON', 'const echo = (text) => text + require("../tail.json");', 'tail.json', { right: '""', wrong: '"!"' }],
])('a watch notices what a JS command imports by %s', async ([, head, file, content]) => {
  const program = `${head} process.stdout.write(echo(require("fs").readFileSync(0, "utf8")));`;
  const files = { 'package.json': { main: 'lib/main.js' }, 'bin/run.cjs': program, [file]: content.right };
  await expectWatched(watching({ mine: { command: 'node bin/run.cjs' }, files }), file, content);
});

test("a watch notices that a comparator's package is replaced", async () => {
  const files = {
    'test/same.cjs': 'module.exports = require("dep");',
    'node_modules/dep/index.js': 'module.exports = () => true;',
    'next/index.js': 'module.exports = () => false;',
  };
  const suite = '#schema test\ndescribe G\n it a\n  input a\n  output b\n  compare ./same.cjs\n';
  const project = watching({ suite, files });
  await project.shows('PASS');
  rmSync(project.path('node_modules/dep'), { recursive: true });
  renameSync(project.path('next'), project.path('node_modules/dep'));
  await project.shows('FAIL');
});

test('a watch notices a Python package that pip installs or replaces', async (context) => {
  needTools(context, 'python3');
  const makeEnvironment = ({ cwd }) => execFileSync('python3', ['-m', 'venv', '.venv'], { cwd });
  const project = watching({ mine: python('dep:echo', { env: { VIRTUAL_ENV: '.venv' } }), before: makeEnvironment });
  const interpreter = project.path(process.platform === 'win32' ? '.venv/Scripts/python.exe' : '.venv/bin/python');
  const run = (...args) => execFileSync(interpreter, args, { cwd: project.path('.wheel'), stdio: 'pipe' });
  const install = (version, code) => {
    const info = `dep-${version}.dist-info`;
    const wheel = `dep-${version}-py3-none-any.whl`;
    project.write('.wheel/dep/__init__.py', code);
    project.write(`.wheel/${info}/METADATA`, `Metadata-Version: 2.1\nName: dep\nVersion: ${version}\n`);
    project.write(`.wheel/${info}/WHEEL`, 'Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n');
    project.write(`.wheel/${info}/RECORD`, '');
    run('-m', 'zipfile', '-c', wheel, 'dep', info);
    run('-m', 'pip', 'install', '--no-index', '--disable-pip-version-check', wheel);
  };
  await project.shows('FAIL');
  install(1, PYTHON.right);
  await project.shows('PASS');
  install(2, PYTHON.wrong);
  await project.shows('1 failed');
});

test.for([
  ['a path that it adds', 'import sys\nsys.path.append("../far")\nfrom lib import echo\n', 'far/lib.py', PYTHON],
  ['open', 'def echo(text): return text + open("table.txt").read()\n', 'app/table.txt', DATA],
])('a watch notices what a Python function loads by %s', async ([, glue, file, content], context) => {
  needTools(context, 'python3');
  const files = { 'app/glue.py': glue, [file]: content.right };
  await expectWatched(watching({ mine: python('glue:echo', { cwd: 'app' }), files }), file, content);
});

test('a build that writes what a function loads starts no run of its own', async () => {
  const build = ['sh', '-c', 'mkdir -p node_modules/dep && cp src/lib.js node_modules/dep/index.js'];
  const project = watching({
    mine: { ...js('dep:echo'), build, sources: ['src/**'] },
    files: { 'src/lib.js': CJS.right },
  });
  await expectWatched(project, 'src/lib.js', CJS);
});

test("a warm build is not trusted once the function's module has been built from something else", async () => {
  const mine = { js: './dist/lib.cjs:echo', build: 'cp src/lib.js dist/lib.cjs', sources: ['src/**'] };
  const project = rogueProject(['a'], { mine }, {}, { 'src/lib.js': CJS.wrong, 'dist/.keep': '' });
  expect(await project.run()).toMatchObject({ code: 1 });
  project.write('dist/lib.cjs', CJS.right);
  expect(await project.run()).toMatchObject({ code: 1, stdout: expect.stringContaining('wrong answer') });
});

test('a warm build is not trusted once what its script loads by require("..") has changed', async () => {
  const files = {
    'package.json': { main: 'answer.js' },
    'answer.js': 'module.exports = "a";',
    'tools/build.cjs': 'require("fs").writeFileSync(process.argv[2] + "/out", require(".."));',
  };
  const mine = {
    command: ['cat', '${build}/out'],
    build: ['node', 'tools/build.cjs', '${build}'],
    sources: ['tools/**'],
  };
  const project = rogueProject(['a'], { mine }, {}, files);
  expect(await project.run()).toMatchObject({ code: 0 });
  project.write('answer.js', 'module.exports = "wrong";');
  expect(await project.run()).toMatchObject({ code: 1 });
});
