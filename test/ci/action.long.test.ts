// Runs the action's steps and the examples' jobs as a runner would: by bash, against the real command.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { CLI, cleanEnv, ROOT } from '../support/cli.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';

const readYaml = (file) => parse(readFileSync(file, 'utf8'));
const action = readYaml('action.yml');
const HOSTILE = `-x $(touch attacked) \`touch attacked\` "; touch attacked; '*`;

function workspace(context) {
  needTools(context, 'bash');
  return project().cwd;
}

/** A project whose one implementation copies its input. `last` holds more fields of its last case. */
function writeProject(folder, { last = 'output f', config = 'conformance.yaml' } = {}) {
  const cases = [...'abcdef'].map((letter) => ` it copies ${letter}\n  input ${letter}\n  output ${letter}\n`).join('');
  const copy = { command: [process.execPath, '-e', 'process.stdin.pipe(process.stdout)'] };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'copy.tce'), `#schema test\n\ndescribe Copy\n${cases.replace('output f', last)}`);
  writeFileSync(join(folder, config), JSON.stringify({ suites: ['copy.tce'], implementations: { copy } }));
}

function bash(script, cwd, env) {
  const options = { cwd, encoding: 'utf8', env: cleanEnv({ CI: 'true', ...env }) };
  return spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', script], options);
}

function runAction(root, inputs) {
  expect(Object.keys(action.inputs)).toEqual(expect.arrayContaining(Object.keys(inputs)));
  const runner = {
    GITHUB_ACTIONS: 'true',
    GITHUB_ACTION_PATH: ROOT,
    GITHUB_WORKSPACE: root,
    TERRACE_CONFORM_CACHE: join(root, '.cache'),
    GITHUB_STEP_SUMMARY: join(root, 'step-summary'),
  };
  writeFileSync(runner.GITHUB_STEP_SUMMARY, '');
  let last: ReturnType<typeof bash>;
  for (const { run, env = {} } of action.runs.steps) {
    const values = Object.entries(env).map(([name, expression]) => {
      const [, input] = /^\$\{\{ inputs\.([\w-]+) \}\}$/.exec(expression);
      return [name, String(inputs[input] ?? action.inputs[input].default ?? '')];
    });
    last = bash(run, root, { ...runner, ...Object.fromEntries(values) });
    if (last.status !== 0) break;
  }
  return { ...last, summary: readFileSync(runner.GITHUB_STEP_SUMMARY, 'utf8') };
}

function inputsOf(job) {
  return job.steps.filter(({ uses }) => uses.includes('terrace-conform')).map((step) => step.with);
}

function annotationsIn({ stdout }) {
  return stdout.match(/^::\w+ .*?(?=,?title=)/gm) ?? [];
}

function casesIn(...path) {
  return JSON.parse(readFileSync(join(...path, 'results.json'), 'utf8')).cases;
}

test('no script of the action holds an expression', () => {
  expect(action.runs.steps.map(({ run }) => run).join()).not.toContain('${{');
});

test('with no input it passes a good project and writes the step summary', (context) => {
  const root = workspace(context);
  writeProject(root);
  expect(runAction(root, {})).toMatchObject({ status: 0, summary: expect.stringContaining('Conformance passed') });
  expect(casesIn(root, 'reports')).toHaveLength(6);
});

test('a failure is annotated at its path in the workspace', (context) => {
  const root = workspace(context);
  writeProject(join(root, 'sub'), { last: 'output other' });
  const { status, stdout, summary } = runAction(root, { 'working-directory': 'sub', langs: 'copy' });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^::error file=sub\/copy\.tce,line=19,/m);
  expect(summary).toContain('Conformance failed');
});

test('paths and arguments full of shell syntax arrive whole', (context) => {
  const root = workspace(context);
  writeProject(join(root, HOSTILE), { config: `${HOSTILE}.yaml` });
  const inputs = {
    'working-directory': HOSTILE,
    config: `${HOSTILE}.yaml`,
    out: HOSTILE,
    args: '--grep\n\ncopies b\n',
  };
  expect(runAction(root, inputs)).toMatchObject({ status: 0 });
  expect(casesIn(root, HOSTILE, HOSTILE).map(({ id }) => id)).toEqual(['copy.tce > Copy > copies b']);
});

test.for(Object.keys(action.inputs).filter((name) => name !== 'out'))(
  'a hostile %s is refused, not run',
  (name, context) => {
    const root = workspace(context);
    writeProject(root);
    const { status, stderr } = runAction(root, { [name]: HOSTILE });
    expect(status).not.toBe(0);
    expect(stderr).toContain('$(touch');
    expect(existsSync(join(root, 'attacked'))).toBe(false);
  },
);

test('the GitHub example merges its shards into the whole run, and misses none', (context) => {
  const root = workspace(context);
  const { shard, conformance } = readYaml('docs/examples/github-shards.yml').jobs;
  const indexes = shard.strategy.matrix.shard;
  writeProject(root, { last: 'output other' });
  for (const index of indexes) {
    const part = inputsOf(shard)[0].shard.replace('${{ matrix.shard }}', index);
    runAction(root, { shard: part.replace('${{ strategy.job-total }}', indexes.length) });
    cpSync(join(root, 'reports'), join(root, 'shards', `shard-${index}`), { recursive: true });
  }
  runAction(root, { out: 'whole' });
  expect(runAction(root, inputsOf(conformance)[0])).toMatchObject({ status: 1 });
  expect(casesIn(root, 'reports')).toEqual(casesIn(root, 'whole'));
  expect(readdirSync(join(root, 'reports')).sort()).toEqual(['index.html', 'results.json', 'summary.md']);
  rmSync(join(root, 'shards', 'shard-2'), { recursive: true });
  expect(runAction(root, inputsOf(conformance)[0])).toMatchObject({ status: 2 });
});

test('with no config it refuses to test the bundled libraries, unless a preset is named', (context) => {
  const root = workspace(context);
  expect(runAction(root, {})).toMatchObject({ status: 2, stderr: expect.stringContaining('no conformance.yaml') });
  expect(runAction(root, { preset: 'terrace', langs: 'js', shard: '1/20' })).toMatchObject({ status: 0 });
});

test("with no config it tests the user's program on the bundled suite, and the user's suite on the bundled libraries", (context) => {
  const root = workspace(context);
  expect(runAction(root, { args: '--verbose' })).toMatchObject({ status: 2 });
  expect(runAction(root, { args: '--command\ntrue', shard: '1/20' })).toMatchObject({ status: 1 });
  mkdirSync(join(root, 'test'));
  const suite =
    '#schema test\ndescribe A\n it a\n  key linedata:head-tail\n  input a b\n  output | head a | tail b |\n';
  writeFileSync(join(root, 'test/a.tce'), suite);
  for (const args of ['test', 'test/a.tce', 'test/*']) {
    expect(runAction(root, { args, langs: 'js' })).toMatchObject({ status: 0 });
    expect(casesIn(root, 'reports')).toHaveLength(1);
  }
});

test.for([
  ['no change', 'output f', 'output f', 0, '✅ Conformance passed, and is no worse', []],
  ['a fix', 'output other', 'output f', 0, '✅ Conformance passed, and is no worse', []],
  ['a new skip', 'output f', 'output f\n  skip later', 1, '❌ Conformance is worse', ['error']],
  ['a regression', 'output f', 'output other', 1, '❌ Conformance is worse', ['error']],
  ['a failure that the base has too', 'output other', 'output other', 1, '❌ Conformance failed', ['warning']],
])('the comparing example, given %s', ([, before, after, status, heading, levels], context) => {
  const [root, temporary] = [workspace(context), workspace(context)];
  const example = readFileSync('docs/examples/github-compare.yml', 'utf8').replaceAll('${{ runner.temp }}', temporary);
  const [base, head] = inputsOf(parse(example).jobs.compare);
  writeProject(root, { last: before });
  const baseRun = runAction(root, base);
  expect(baseRun.summary).toBe('');
  expect(annotationsIn(baseRun)).toEqual([]);
  writeProject(root, { last: after });
  const headRun = runAction(root, head);
  expect(headRun.status).toBe(status);
  expect(headRun.summary.match(/^## .*/gm)).toEqual([expect.stringContaining(heading)]);
  expect(annotationsIn(headRun)).toEqual(levels.map((level) => `::${level} file=copy.tce,line=19`));
});

test('a checkout in a folder of the workspace is annotated from its own root, even with no base to compare', (context) => {
  const root = workspace(context);
  writeProject(join(root, 'head', 'sub'), { last: 'output other' });
  mkdirSync(join(root, 'head', '.git'));
  const run = runAction(root, { 'working-directory': 'head/sub', base: 'missing.json' });
  expect(run.status).toBe(2);
  expect(annotationsIn(run)).toEqual(['::error file=sub/copy.tce,line=19']);
  expect(run.summary).toContain('rerun: npx --no -- terrace-conform --case');

  // The merging job has no checkout.
  const other = workspace(context);
  const merged = runAction(other, { merge: join(root, 'head', 'sub', 'reports') });
  expect(annotationsIn(merged)).toEqual(['::error file=sub/copy.tce,line=19']);
});

test('the GitLab example merges its shards into the report that it names', (context) => {
  const root = workspace(context);
  const { shard, conformance } = readYaml('docs/examples/gitlab-shards.yml');
  writeProject(root);
  writeFileSync(join(root, 'package.json'), '{}');
  mkdirSync(join(root, 'node_modules', '.bin'), { recursive: true });
  symlinkSync(CLI, join(root, 'node_modules', '.bin', 'terrace-conform'));
  for (let index = 1; index <= shard.parallel; index++) {
    const env = { CI_NODE_INDEX: index, CI_NODE_TOTAL: shard.parallel };
    expect(bash(shard.script.join('\n'), root, env)).toMatchObject({ status: 0 });
  }
  expect(bash(conformance.script.join('\n'), root, {})).toMatchObject({ status: 0 });
  expect(readFileSync(join(root, conformance.artifacts.reports.junit), 'utf8')).toContain('tests="6" failures="0"');
});
