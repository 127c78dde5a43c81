import { execFileSync } from 'node:child_process';
import { readdirSync, utimesSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { needTools } from '../support/toolchains.js';
import { failuresOf, projectWith, run } from './support.js';

beforeEach((context) => needTools(context, 'python3'));

const SHOUT = 'def shout(text): return text.upper()\n';

test('finds a module, a file, a file in a package and a method', async () => {
  const made = projectWith(
    {
      module: { python: 'pack.inner:shout' },
      submodule: { python: 'pack:inner.shout' },
      file: { python: 'tools/my-tool.py:shout' },
      inPackage: { python: './src/deep/inner.py:shout' },
      method: { python: 'loud:speaker.shout' },
      built: {
        python: 'pinned:shout',
        build: ['node', '-e', 'fs.copyFileSync("pack/inner.py", process.argv[1] + "/pinned.py")', '${build}'],
        env: { PYTHONPATH: '${build}' },
      },
    },
    {
      'pack/__init__.py': '__version__ = "2.1"',
      'pack/inner.py': SHOUT,
      'tools/my-tool.py': 'from beside import shout',
      'tools/beside.py': SHOUT,
      'src/deep/__init__.py': SHOUT,
      'src/deep/inner.py': 'from . import shout',
      'pyproject.toml': '[project]\nname = "depth"\nversion = "0.3"\n[tool.other]\nversion = "9"\n',
      'loud.py':
        'class Speaker:\n  case = staticmethod(str.upper)\n  def shout(self, text): return self.case(text)\nspeaker = Speaker()',
    },
  );
  const ran = await run(made);
  expect(failuresOf(ran)).toEqual([]);
  expect([ran.module.version, ran.inPackage.version]).toEqual([
    expect.stringMatching(/^pack 2\.1 /),
    expect.stringMatching(/^depth 0\.3 /),
  ]);
  expect(readdirSync(made.path('pack'))).not.toContain('__pycache__');
});

test("the user's modules and the driver's never stand in for each other", async () => {
  const names = ['json', 'conform', 'call', 'token', 'traceback', 'enum'];
  const modules = names.flatMap((name) => [`${name}.py`, `path/${name}.py`]).map((file) => [file, SHOUT]);
  const made = projectWith(
    {
      ...Object.fromEntries(['json', 'conform', 'call'].map((name) => [name, { python: `${name}:shout` }])),
      path: { python: 'json:shout', cwd: 'good', env: { PYTHONPATH: '../path' } },
      throws: { python: 'throws:shout' },
    },
    { ...Object.fromEntries(modules), 'throws.py': 'import token, traceback\ndef shout(text): return token.shout(1)' },
  );
  const { throws, ...others } = await run(made);
  expect(failuresOf(others)).toEqual([]);
  expect(throws.cases.a).toMatch(/Traceback.*token\.py", line 1, in shout/s);
});

test("uses the project's virtual environment, or the active one, and names the distribution's version", async () => {
  const made = projectWith({ mine: { python: 'loud:shout', cwd: 'good' } });
  for (const [name, version] of [
    ['.venv', '1.0'],
    ['other', '2.0'],
  ]) {
    execFileSync('python3', ['-m', 'venv', '--without-pip', made.path(name)]);
    const site = `${name}/lib/${readdirSync(made.path(`${name}/lib`))[0]}/site-packages`;
    made.write(`${site}/loud.py`, SHOUT);
    made.write(`${site}/PyShout-${version}.dist-info/RECORD`, 'loud.py,,\n');
  }
  expect((await run(made)).mine).toMatchObject({
    version: expect.stringMatching(/^PyShout 1\.0 /),
    cases: { a: 'passed' },
  });
  expect((await run(made, { VIRTUAL_ENV: made.path('other') })).mine.version).toMatch(/^PyShout 2\.0 /);
});

test('a save within the second of the last one is not hidden by a .pyc', async () => {
  const made = projectWith({ mine: { python: 'loud:shout' } }, { 'loud.py': SHOUT });
  utimesSync(made.path('loud.py'), 1e9, 1e9);
  execFileSync('python3', ['-m', 'py_compile', made.path('loud.py')]);
  made.write('loud.py', SHOUT.replace('upper', 'lower'));
  utimesSync(made.path('loud.py'), 1e9, 1e9 + 0.5);
  expect((await run(made)).mine.cases.a).toMatch(/^failed/);
});

test('what is missing or mistyped is one problem, with the nearest name', async () => {
  const problems = {
    'laud:shout': /has no module "laud"\. Did you mean "loud"\?/,
    'json.decodr:loads': /has no module "json.decodr"\. Did you mean "json.decoder"\?/,
    './luod.py:shout': /no file ".\/luod.py" .* Did you mean ".\/loud.py"\?/,
    'loud:shuot': /^loud has no "shuot"\. Did you mean "shout"\?$/,
    'os:sep': /os:sep .* cannot be called/,
    'needy:shout': /^importing "needy" .* No module named 'absent'$/,
    'layout:shout': /PYTHONPATH: src/,
    'loud:shout': /"ValeuError".* Did you mean "ValueError"\?/,
  };
  const implementations = Object.keys(problems).map((python) => [python, { python, refuses: ['ValeuError'] }]);
  const files = { 'loud.py': SHOUT, 'needy.py': 'import absent', 'src/layout.py': SHOUT };
  const ran = await run(projectWith(Object.fromEntries(implementations), files));
  for (const [name, pattern] of Object.entries(problems)) expect.soft(ran[name].problem.message).toMatch(pattern);
  expect(ran['needy:shout'].problem.output).toMatch(/^Traceback.*\n.*needy\.py", line 1/);
});
