// A function for each key, the versions of wrappers, and the advice to write one.
import { describe, expect, test } from 'vitest';
import { conform, statuses } from '../support/cli.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';
import { projectWith, run } from './support.js';

const SUITE = `#schema test
describe G
 input aB
 it up
  key upper
  output AB
 it down
  key lower
  output ab
 it refused
  key lower
  input bad
  reject
 it other
  key swap
  output Ab
 it keyless
  output aB
`;

const LANGUAGES = {
  js: {
    functions: { upper: './up.mjs:upper', lower: './down.mjs:lower' },
    files: {
      'up.mjs': 'export const upper = (text) => text.toUpperCase();',
      'down.mjs': `export class Bad extends Error {}
        export const lower = (text) => { if (text === 'bad') throw new Bad(); return text.toLowerCase(); };`,
    },
  },
  python: {
    functions: { upper: 'up:upper', lower: 'down:lower' },
    files: {
      'up.py': 'def upper(text): return text.upper()',
      'down.py': 'class Bad(Exception): pass\ndef lower(text):\n  if text == "bad": raise Bad()\n  return text.lower()',
    },
  },
};

function keyedProject(language, functions = LANGUAGES[language].functions, more = {}) {
  const implementations = { mine: { [language]: functions, refuses: 'Bad' } };
  return project({
    'conformance.yaml': { suites: 'a.tce', implementations, ...more },
    'a.tce': SUITE,
    ...LANGUAGES[language].files,
  });
}

describe.for(['js', 'python'])('a %s function for each key', (language) => {
  test('answers its own cases, whatever the defaults are, and other keys are skipped', async (context) => {
    needTools(context, 'python3');
    const { code, results } = await conform([], keyedProject(language, undefined, { defaults: { keys: 'upper' } }));
    expect(code).toBe(0);
    expect(statuses(results)).toEqual({
      up: 'passed',
      down: 'passed',
      refused: 'passed',
      other: 'skipped',
      keyless: 'skipped',
    });
  });

  test('fails as a whole if any of the functions is missing', async (context) => {
    needTools(context, 'python3');
    const { upper, lower } = LANGUAGES[language].functions;
    expect(await conform(['--key', 'upper'], keyedProject(language, { upper, lower: `${lower}x` }))).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('has no "lowerx"'),
    });
  });
});

test.for([
  [{ uper: './up.mjs:upper' }, /no case has the key "uper"\n.*Did you mean "upper"/],
  [{ '*': './up.mjs:upper' }, /no case has the key "\*"/],
  [{ upper: 'up' }, /conformance.yaml:\d+: "up" names no function/],
  [{}, /this map names no function/],
])('the functions %j are refused', async ([functions, error]) => {
  expect(await conform([], keyedProject('js', functions))).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(error),
  });
});

test('--update and fuzz call the function of each key', async () => {
  const made = keyedProject('js');
  made.write('a.tce', SUITE.replace('output AB', 'output x').replace('output ab', 'output y'));
  expect((await conform(['--update', '--lang', 'mine'], made)).code).toBe(0);
  expect(made.read('a.tce')).toBe(SUITE);

  const { upper, lower } = LANGUAGES.js.functions;
  const implementations = { all: { js: { upper, lower }, refuses: 'Bad' }, odd: { js: { upper: './odd.mjs:upper' } } };
  made.write('conformance.yaml', { suites: 'a.tce', reference: 'all', implementations });
  made.write('odd.mjs', "export const upper = (text) => text.toUpperCase().replaceAll('\\t', ' ');");
  expect(await conform(['fuzz', '--seed', '1', '--runs', '500'], made)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/key upper\n +input\n +1 │\\t\n.*1 finding/s),
  });
});

const npmPackage = (name, version) => ({
  [`node_modules/${name}/package.json`]: { name, version },
  [`node_modules/${name}/index.js`]: 'exports.upper = (text) => text.toUpperCase();',
});
const MY_APP = {
  'package.json': { name: 'my-app', version: '9.0.0' },
  ...npmPackage('one', '1.0.0'),
  ...npmPackage('@a/two', '2.0.0'),
};
const USES_ONE = "export { upper } from 'one';";
const OWN_CODE = 'export const upper = (text) => text.toUpperCase();';

test.for([
  ['a wrapper', 'glue.mjs', { 'glue.mjs': `import 'node:fs';\n${USES_ONE}` }, 'one 1.0.0'],
  [
    'a CommonJS wrapper',
    'glue.cjs',
    { 'glue.cjs': "require('@a/two'); module.exports = require('one');" },
    '@a/two 2.0.0, one 1.0.0',
  ],
  [
    'a late import',
    'glue.mjs',
    { 'glue.mjs': "export const upper = async (t) => (await import('one')).upper(t);" },
    'one 1.0.0',
  ],
  [
    'a wrapper in two files',
    'glue.mjs',
    { 'glue.mjs': "export * from './more.mjs';", 'more.mjs': USES_ONE },
    'one 1.0.0',
  ],
  ['a file that imports nothing', 'own.mjs', { 'own.mjs': OWN_CODE }, 'my-app 9.0.0'],
  ...['main.mjs', 'src/inner.mjs', 'glue.mjs'].map((file) => [
    `${file} of a library that has dependencies`,
    file,
    {
      'package.json': {
        name: 'mine',
        version: '3.0.0',
        exports: { '.': './main.mjs', './x': { import: './dist/x.mjs' } },
      },
      ...Object.fromEntries(['main.mjs', 'dist/x.mjs', 'src/inner.mjs'].map((one) => [one, USES_ONE])),
      'glue.mjs': "export * from './main.mjs';",
    },
    'mine 3.0.0',
  ]),
])('the version of %s in JS', async ([, file, files, version]) => {
  const { mine } = await run(projectWith({ mine: { js: `./${file}:upper` } }, { ...MY_APP, ...files }));
  expect(mine).toMatchObject({ version: `${version} (Node ${process.versions.node})`, cases: { a: 'passed' } });
});

const distribution = (name, version, file) => ({
  [`site-packages/${file}`]: 'def upper(text): return text.upper()',
  [`site-packages/${name.replace(/\W/g, '_')}-${version}.dist-info/RECORD`]: `${file},,\n`,
  [`site-packages/${name.replace(/\W/g, '_')}-${version}.dist-info/METADATA`]: `Name: ${name}\n`,
});
const PYTHON_APP = {
  'pyproject.toml': '[project]\nname = "my-app"\nversion = "9.0"\n',
  ...distribution('one-python', '1.0', 'one/__init__.py'),
  ...distribution('space.two', '2.0', 'space/two.py'),
};
const inPython = (target, files) =>
  projectWith({ mine: { python: target, env: { PYTHONPATH: 'site-packages' } } }, { ...PYTHON_APP, ...files });

test.for([
  ['a wrapper', 'glue', { 'glue.py': 'import json, os.path, _struct\nfrom one import upper' }, 'one-python 1.0'],
  [
    'a namespace package',
    'glue',
    { 'glue.py': 'import one\nfrom space import two\nupper = two.upper' },
    'one-python 1.0, space.two 2.0',
  ],
  ['a late import', 'glue', { 'glue.py': 'def upper(t):\n  import one\n  return one.upper(t)' }, 'one-python 1.0'],
  [
    'an import that fails',
    'glue',
    { 'glue.py': 'try: import absent.x\nexcept ImportError: from one import upper' },
    'one-python 1.0',
  ],
  [
    'a wrapper in tests',
    'tests.glue',
    { 'tests/__init__.py': '', 'tests/glue.py': 'from .more import upper', 'tests/more.py': 'from one import upper' },
    'one-python 1.0',
  ],
  ['a wrapper of the standard library', 'glue', { 'glue.py': 'from string import capwords as upper' }, 'glue'],
  [
    "a wrapper of the project's package",
    'glue',
    { 'glue.py': 'from app import upper', 'app/__init__.py': 'from one import upper' },
    'my-app 9.0',
  ],
  ["the project's one file", 'my_app', { 'my_app.py': 'from one import upper' }, 'my-app 9.0'],
])('the version of %s in Python', async ([, module, files, version], context) => {
  needTools(context, 'python3');
  const { mine } = await run(inPython(`${module}:upper`, files));
  expect({ ...mine, version: mine.version.replace(/ \(Python .*/, '') }).toMatchObject({
    version,
    cases: { a: 'passed' },
  });
});

test("an installed copy of the project's own code gets a warning", async (context) => {
  needTools(context, 'python3');
  const warningsOf = async (made) => (await conform([], made)).results.run.warnings;
  const own = { 'src/one/__init__.py': '', 'glue.py': 'from one import upper' };
  for (const target of ['one:upper', 'glue:upper']) {
    expect(await warningsOf(inPython(target, own))).toEqual([
      expect.stringMatching(/^mine tests the copy of one in .*site-packages, and not src\/one\/__init__.py/),
    ]);
  }
  expect(await warningsOf(inPython('one:upper', {}))).toBeUndefined();
  const inJs = (name) => projectWith({ mine: { js: 'one:upper' } }, { ...MY_APP, 'package.json': { name } });
  expect(await warningsOf(inJs('one'))).toEqual([expect.stringContaining('mine tests the copy of one in')]);
  expect(await warningsOf(inJs('other'))).toBeUndefined();
});

test.for([
  ['--js', 'one:upper'],
  ['--python', 'one:upper'],
])(
  'the wrapper that is advised for %s runs as it is shown, with the members that were not passed',
  async (flags, context) => {
    needTools(context, 'python3');
    const made = project({
      ...MY_APP,
      ...PYTHON_APP,
      'conformance.yaml': {
        suites: { data: 'cases.json', input: { text: '${text}', locale: '${locale}' }, output: '${output}' },
        defaults: { arguments: 'text' },
      },
      'cases.json': [
        { text: 'a', output: 'A' },
        { text: 'i', locale: 'tr', output: 'İ' },
      ],
    });
    const options = { ...made, env: { ...made.env, PYTHONPATH: 'site-packages' } };
    const [, fix, ...lines] = (await conform(flags, options)).results.run.warnings[0].split('\n');
    const [, file, newFlags] = fix.match(/save it as (\S+), and run with (.*)/);
    expect(newFlags).toMatch(/--arguments text,locale$/);
    made.write(file, lines.map((line) => line.trim()).join('\n'));
    const { results } = await conform(newFlags.split(' '), options);
    expect(statuses(results)).toEqual({ '#1': 'passed', '#2': 'failed' });
    expect(results.run.warnings).toBeUndefined();
  },
);

test('--output-as values is refused where the format has no converter', async () => {
  const made = projectWith({ mine: { js: 'JSON:parse', 'output-as': 'values' } });
  expect(await conform([], made)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has no values/convert.js'),
  });
});
