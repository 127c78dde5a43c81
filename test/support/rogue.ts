import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { conform, ROOT, start, statuses } from './cli.js';
import { project } from './project.js';

export const ROGUE = join(ROOT, 'test/fixtures/rogue.cjs');

/** The settings of an implementation that is the misbehaving driver. */
export function rogue(mode = 'persistent', settings = {}) {
  return { command: ['node', ROGUE, mode], protocol: mode === 'oneshot' ? mode : 'persistent', ...settings };
}

/** A suite whose cases expect their own input back. Each is named for its input. */
export function echoSuite(inputs) {
  const cases = inputs.map((input) => ` it ${input}\n  input ${input}\n  output ${input}\n`);
  return `#schema test\ndescribe Echo\n${cases.join('')}`;
}

export function numbered(word, count) {
  return Array.from({ length: count }, (_, index) => `${word} ${index}`);
}

/** Enough quick cases that the requests after them are sent ahead. */
export const LEAD_IN = numbered('lead', 220);

/** The cases that did not pass, with their statuses. */
export function notPassed(results, implementation = undefined) {
  return Object.fromEntries(
    Object.entries(statuses(results, implementation)).filter(([, status]) => status !== 'passed'),
  );
}

/** A known-failures file that lists these cases of an echo suite. */
export function listing(names, settings = {}, implementation = 'mine') {
  return { [implementation]: names.map((name) => ({ case: `* > ${name}`, reason: 'known', ...settings })) };
}

/** A project with one suite and these implementations, with its own temporary folder and a log of driver events. */
export function rogueProject(suite, implementations = { mine: rogue() }, config = {}, files = {}) {
  const made = project({
    'conformance.yaml': { suites: ['test'], implementations, ...config },
    'test/a.tce': Array.isArray(suite) ? echoSuite(suite) : suite,
    ...files,
  });
  mkdirSync(made.path('tmp'));
  const options = (env) => ({
    cwd: made.cwd,
    env: { ...made.env, TMPDIR: made.path('tmp'), LOG: made.path('log'), ...env },
  });
  const logged = (kind) =>
    (existsSync(made.path('log')) ? made.read('log').split('\n') : [])
      .filter((line) => line.startsWith(`${kind} `))
      .map((line) => line.slice(kind.length + 1));
  return {
    ...made,
    logged,
    run: (args = [], env = {}) => conform(args, options(env)),
    start: (args = [], env = {}) => start(args, options(env)),
    leftovers: () => [...logged('pid').filter(isRunning), ...readdirSync(made.path('tmp'))],
  };
}

function isRunning(pid) {
  try {
    process.kill(Number(pid), 0);
    // A killed orphan stays a zombie until init reaps it.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export function outcomeOf(results, name, implementation = 'mine') {
  return results.cases.find(({ id }) => id.endsWith(` > ${name}`)).results[implementation];
}
