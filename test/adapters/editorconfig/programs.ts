import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { corePrograms } from '../../../bench/editorconfig-programs.js';
import { shellQuote } from '../../../harness/support/shell-quote.js';
import { project } from '../../support/project.js';
import { skipFor } from '../../support/toolchains.js';
import { buildDriver, failures, needCores, PRESET, runPreset } from './cores.js';

/** A program starts once for each of some two hundred cases. */
export const SLOW = { timeout: 600_000 };

/**
 * Runs cases through a core's own program and through our driver over the same library, and gives what each fails.
 * ec4rs is absent because its program is not published.
 */
export const PROGRAM_AND_DRIVER = {
  js: (context, cases) => besidePreset(context, cases, 'js', () => [corePrograms().js]),
  c: (context, cases) => besidePreset(context, cases, 'c', () => [debianProgram(context, 'c')]),
  python: (context, cases) => besidePreset(context, cases, 'python', pinnedPythonProgram),
  go: (context, cases) => besidePreset(context, cases, 'go', goProgram),
  'Debian python': async (context, cases) => {
    const program = debianProgram(context, 'python');
    const driver = [program[0], '-B', join(PRESET, 'python/driver.py')];
    const env = { PYTHONPATH: join(PRESET, '../common/python') };
    return {
      program: await commandFailures(cases, program),
      driver: await commandFailures([...cases, '--protocol', 'persistent'], driver, env),
    };
  },
};

async function besidePreset(context, cases, name, findProgram) {
  needCores(context, name);
  const [command, env] = findProgram();
  const results = await runPreset([...cases, '--lang', name]);
  // These use options that only our driver has.
  results.cases = results.cases.filter(({ key }) => !key.startsWith('js:'));
  return { program: await commandFailures(cases, command, env), driver: failures(results, name) };
}

async function commandFailures(args, command, env) {
  return failures(await runPreset([...args, '--command', shellQuote(command)], env), 'custom');
}

function debianProgram(context, name) {
  const [program, ...args] = corePrograms()[name];
  if (spawnSync(program, [...args, '--version']).status !== 0) skipFor(context, `Debian's EditorConfig for ${name}`);
  return [program, ...args];
}

function pinnedPythonProgram() {
  const folder = project().cwd;
  buildDriver('python', folder);
  return [['python3', '-S', '-m', 'editorconfig'], { PYTHONPATH: folder }];
}

function goProgram() {
  const program = join(project().cwd, 'editorconfig');
  const source = 'github.com/editorconfig/editorconfig-core-go/v2/cmd/editorconfig';
  execaSync('go', ['build', '-buildvcs=false', '-o', program, source], { cwd: join(PRESET, 'go') });
  return [[program]];
}
