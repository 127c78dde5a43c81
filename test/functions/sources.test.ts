import { symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { functionSources } from '../../harness/execute/build/function-driver.js';
import { project } from '../support/project.js';

function sourcesOf(made, language, target, env = {}) {
  const files = functionSources({ call: { language, target } }, { cwd: made.path('app'), env });
  return files.map((file) => relative(made.cwd, file));
}

test('a JS function has the files that it imports or reads, and linked packages, but nothing installed', () => {
  const made = project({
    'app/main.mjs': 'import "./a.mjs"; import "linked"; import "installed"; import "./unwritten.mjs"; half written(',
    'app/a.mjs': 'import "./main.mjs"; require("../lib"); new URL("./table.json"); import(`./rules/${name}.js`);',
    'app/table.json': '{}',
    'app/rules/one.js': '',
    'app/unrelated.mjs': '',
    'app/node_modules/installed/index.js': '',
    'lib/index.js': '',
    'linked/index.js': '',
  });
  symlinkSync(made.path('linked'), made.path('app/node_modules/linked'), 'junction');
  expect(sourcesOf(made, 'js', './main.mjs:parse')).toEqual([
    'app/a.mjs',
    'app/main.mjs',
    'app/rules/one.js',
    'app/table.json',
    'app/unwritten.mjs',
    'lib/index.js',
    'linked/index.js',
  ]);
  expect(sourcesOf(made, 'js', 'installed:parse')).toEqual([]);
});

test('a Python function has the modules of its folder, of PYTHONPATH and of editable installs', () => {
  const made = project({ 'app/pack/a.py': '', 'path/b.py': '', 'linked/src/c.py': '', 'other/d.py': '' });
  made.write('app/venv/pyvenv.cfg', '');
  made.write('app/venv/lib/python3/site-packages/installed.py', '');
  made.write('app/venv/lib/python3/site-packages/linked-1.dist-info/direct_url.json', {
    url: pathToFileURL(made.path('linked')),
    dir_info: { editable: true },
  });
  expect(sourcesOf(made, 'python', 'unwritten:parse', { PYTHONPATH: '../path' })).toEqual([
    'app/pack/a.py',
    'app/unwritten.py',
    'linked/src/c.py',
    'path/b.py',
  ]);
});
