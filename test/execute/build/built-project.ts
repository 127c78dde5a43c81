import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { loadConfig } from '../../../harness/config/load.js';
import { prepareLaunch } from '../../../harness/execute/build/prepare.js';
import { Pool } from '../../../harness/execute/pool.js';
import { hostFrom } from '../../../harness/execute/process/host.js';
import { Workspace } from '../../../harness/execute/process/workspace.js';
import { project } from '../../support/project.js';

/** A project whose build is a shell script, and whose program prints what the script printed. */
export function builtProject(script, files = {}, settings = {}) {
  const made = project({ 'src/main': 'main', ...files });
  const configure = (more = {}) => {
    const build = ['sh', '-c', `echo >> "$BUILDS"; { ${script}\n} > "$0/answer" 2> /dev/null; true`, '${build}'];
    const mine = { sources: ['src/**'], build, command: ['cat', '${build}/answer'], ...settings, ...more };
    made.write('conformance.yaml', { implementations: { mine } });
  };
  configure();
  const base = { PATH: process.env.PATH, HOME: made.path('home'), BUILDS: made.path('builds'), ...made.env };

  const prepare = async (env = {}, rebuild = false) => {
    const [implementation] = loadConfig(made.path('conformance.yaml')).implementations;
    const workspace = new Workspace();
    const options = { host: hostFrom({ ...base, ...env }), workspace, pool: new Pool(1, 1), rebuild };
    return prepareLaunch(implementation, options).finally(() => workspace.dispose());
  };
  const answer = async (variables = {}) => {
    const { command, cwd, env } = await prepare(variables);
    return spawnSync(command[0], command.slice(1), { cwd, env, encoding: 'utf8' }).stdout;
  };
  const builds = () => (existsSync(made.path('builds')) ? made.read('builds').length : 0);
  return { ...made, configure, prepare, answer, builds };
}

/** The same, with a build that works in `${cache}` and, like make, only if the source is newer than the result. */
export function incrementalProject(files = {}, compile = 'cat src/main') {
  const isUpToDate = '[ -e "$0/answer" ] && ! [ src/main -nt "$0/answer" ]';
  const script = `echo >> "$BUILDS"; ${isUpToDate} || { echo >> compiled; ${compile} > "$0/answer"; }`;
  const settings = { build: ['sh', '-c', script, '${cache}'], command: ['cat', '${cache}/answer'] };
  const made = builtProject('', files, settings);
  return { ...made, compiles: () => made.read('compiled').length };
}
