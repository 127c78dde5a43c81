import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cleanEnv } from '../support/cli.js';
import { project } from '../support/project.js';

/**
 * A fresh copy of a project, with the package in `home` installed in it, and what a user would do there. Each action
 * gives only what must be the same in every release: exit codes, ids and statuses, and none of our wording.
 */
export function openSession({ files = {}, links = {} }, home, cache) {
  const made = project(files);
  for (const [name, target] of Object.entries({ ...links, 'node_modules/terrace-conform': home })) {
    mkdirSync(dirname(made.path(name)), { recursive: true });
    symlinkSync(target, made.path(name));
  }
  const log = [];

  const exec = ([program, ...args], { env = {}, cwd = '.' } = {}) =>
    new Promise((settle) => {
      const options = { cwd: made.path(cwd), env: cleanEnv({ ...made.env, TERRACE_CONFORM_CACHE: cache, ...env }) };
      execFile(program, args, { ...options, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
        log.push(`$ ${[program, ...args].join(' ')}\n${stdout.slice(-1500)}${stderr.slice(-1500)}`);
        settle({ code: error ? (error.code ?? error.signal) : 0, stdout });
      });
    });

  /** `by` is the folder of another release, to do this one step with. */
  const command = (args, { by = home, ...options } = {}) => exec([process.execPath, binOf(by), ...args], options);

  const run = async (args = [], { out = 'reports', ...options } = {}) => {
    const file = made.path(`${out}/results.json`);
    // The first release left the last results in place after an error.
    if (!args.includes('--failed')) rmSync(file, { force: true });
    const { code } = await command([...args, '--out', made.path(out)], options);
    return { code, ...(existsSync(file) && verdictsIn(JSON.parse(readFileSync(file, 'utf8')))) };
  };
  const hasResults = () => existsSync(made.path('reports/results.json'));
  return { ...made, home, log, exec, command, run, hasResults };
}

function binOf(home) {
  return join(home, JSON.parse(readFileSync(join(home, 'package.json'), 'utf8')).bin['terrace-conform']);
}

function verdictsIn({ cases, implementations }) {
  return {
    verdicts: cases.flatMap(({ id, results }) =>
      Object.entries(results).map(([name, { status }]) => `${id}: ${name} ${status}`),
    ),
    faults: implementations.flatMap(({ name, problem, stale = [] }) => [
      ...(problem ? [`${name}: ${problem.kind}`] : []),
      ...stale.map((entry) => `${name}: stale ${entry.case}`),
    ]),
  };
}
