import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import type { Implementation } from '../../config/implementation.js';
import { type ExecContext, findProgram } from '../../support/find-program.js';
import { ProblemError } from '../answer.js';

const ENVIRONMENT_NAMES = ['.venv', 'venv'];
const INTERPRETER = process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python';
const NEVER_LOCAL = ['node_modules', 'site-packages', '__pycache__', 'venv'].map((name) => `**/${name}/**`);

/** The user's own interpreter: that of the active virtual environment, else of the project's, else on PATH. */
export function findPython({ env: stated }: Implementation, context: ExecContext): string {
  // What a build installed was chosen for the Python on PATH, and may be compiled for it.
  const usesInstalled = /\$\{(build|cache)\}/.test(stated.PYTHONPATH ?? '');
  const wantsPath = !stated.VIRTUAL_ENV && (stated.PATH !== undefined || usesInstalled);
  const environment = wantsPath ? undefined : findEnvironment(context);
  const python = environment ? join(environment, INTERPRETER) : findProgram('python3', context);
  if (python && existsSync(python)) return python;
  const message = environment
    ? `the virtual environment ${environment} has no Python. Make it again, or leave it.`
    : 'python3 was not found. Install Python 3.9 or later, or put it on PATH.';
  throw new ProblemError({ kind: 'missing-toolchain', message });
}

/** Python's imports are too dynamic to follow, so this gives every module in the folders that it may import from. */
export function pythonSources(module: string, context: ExecContext): string[] {
  const { cwd, env } = context;
  const isPath = /\.py$|[/\\]/.test(module);
  const file = resolve(cwd, isPath ? module : `${module.replaceAll('.', '/')}.py`);
  const folders = [
    cwd,
    ...(isPath ? [packageRoot(dirname(file))] : []),
    ...(env.PYTHONPATH ?? '').split(delimiter).map((folder) => resolve(cwd, folder)),
    ...editableProjects(findEnvironment(context)),
  ];
  const search = (folder: string): string[] =>
    globSync('**/*.{py,so,pyd}', { cwd: folder, ignore: NEVER_LOCAL, followSymbolicLinks: false });
  const files = [...new Set(folders)].flatMap((folder) => search(folder).map((name) => join(folder, name)));
  return [...new Set([file, ...files])].sort();
}

function findEnvironment({ cwd, env }: ExecContext): string | undefined {
  if (env.VIRTUAL_ENV) return resolve(cwd, env.VIRTUAL_ENV);
  for (let folder = cwd; ; folder = dirname(folder)) {
    const found = ENVIRONMENT_NAMES.map((name) => join(folder, name)).find((one) =>
      existsSync(join(one, 'pyvenv.cfg')),
    );
    // One above the repository is another project's.
    if (found || existsSync(join(folder, '.git')) || dirname(folder) === folder) return found;
  }
}

function packageRoot(folder: string): string {
  const parent = dirname(folder);
  return parent !== folder && existsSync(join(parent, '__init__.py')) ? packageRoot(parent) : folder;
}

/** The folders that `pip install -e` has linked into a virtual environment. */
function editableProjects(environment: string | undefined): string[] {
  if (!environment) return [];
  const records = globSync('{lib/*,Lib}/site-packages/*.dist-info/direct_url.json', { cwd: environment });
  return records.flatMap((record) => {
    try {
      const { url, dir_info } = JSON.parse(readFileSync(join(environment, record), 'utf8'));
      return dir_info?.editable ? [fileURLToPath(url)] : [];
    } catch {
      // pip may be writing it.
      return [];
    }
  });
}
