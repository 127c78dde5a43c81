import { execFileSync } from 'node:child_process';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { echoSuite } from '../support/rogue.js';
import { needTools } from '../support/toolchains.js';
import { HOLD, RIGHT, WRONG, watching } from './watching.js';

test('a watch notices a program that git or an editor replaces, time after time', async (context) => {
  needTools(context, 'git');
  const git = ({ cwd }, ...args) => execFileSync('git', args, { cwd, stdio: 'ignore' });
  const before = (made) => [git(made, 'init'), git(made, 'add', 'p.sh')];
  const project = watching({ before });
  await project.shows('PASS');
  for (const save of [project.write, project.replace]) {
    save('p.sh', WRONG);
    await project.shows('FAIL');
    git(project, 'checkout', '--', 'p.sh');
    await project.shows('PASS');
  }
});

test('a watch outlives a folder that is removed and put back', async () => {
  const project = watching({ mine: { command: 'sh src/p.sh', sources: ['src/**'] }, files: { 'src/p.sh': RIGHT } });
  await project.shows('PASS');
  rmSync(project.path('src'), { recursive: true });
  await project.shows();
  expect(project.output).toMatchObject({ stderr: expect.stringContaining('match no file') });
  expect(existsSync(project.path('reports/results.json'))).toBe(false);
  project.write('src/p.sh', RIGHT);
  await project.shows('PASS');
  project.write('src/p.sh', WRONG);
  await project.shows('FAIL');
});

test('an error takes the reports away, and mending it brings them back', async () => {
  const project = watching({ args: ['--reporter', 'junit'] });
  const reports = () => ['results.json', 'junit.xml'].map((name) => existsSync(project.path(`reports/${name}`)));
  const config = project.read('conformance.yaml');
  await project.shows('PASS');
  for (const damage of [
    () => project.replace('conformance.yaml', 'suites: ['),
    () => renameSync(project.path('conformance.yaml'), project.path('elsewhere')),
  ]) {
    damage();
    await project.shows();
    expect(reports()).toEqual([false, false]);
    project.replace('conformance.yaml', config);
    await project.shows('PASS  1 passed');
    expect(reports()).toEqual([true, true]);
  }
});

test('a watch that starts on a broken config runs once it is mended', async () => {
  const project = watching({ files: { 'conformance.yaml': 'suites: [' } });
  await project.shows();
  project.replace('conformance.yaml', { suites: ['test'], implementations: { mine: { command: 'cat' } } });
  await project.shows('PASS');
});

test.for([
  ['no build', {}],
  ['a build', { build: 'true', sources: ['lib'] }],
  ['a build and no sources', { build: 'true' }],
])('a save during a run is not lost, for a program with %s', async ([, mine]) => {
  const project = watching({ mine, files: { lib: '' } });
  await project.shows('PASS');
  await project.hold(() => project.replace('p.sh', `${RIGHT}\n`));
  project.replace('p.sh', WRONG);
  project.release();
  await project.shows('FAIL');
});

test('a save that is undone during a run leaves no result of its own', async () => {
  const program = `${HOLD}cat lib; echo "read x" >> "$LOG"; while [ -e undoing ]; do sleep 0.05; done`;
  const project = watching({ mine: { sources: ['lib'] }, files: { 'p.sh': program, lib: 'a' } });
  await project.shows('PASS');
  await project.hold(() => project.replace('lib', 'wrong'));
  project.write('lib', 'a');
  project.write('undoing', '');
  project.release();
  await expect.poll(() => project.logged('read'), { timeout: 60_000 }).toHaveLength(2);
  project.write('lib', 'wrong');
  rmSync(project.path('undoing'));
  await project.shows('FAIL');
});

test('a save during a build is built', async () => {
  const mine = { build: 'sh build.sh', sources: ['src/**'] };
  const build = `cp src/p.sh p.sh\n${HOLD}`;
  const project = watching({ mine, files: { 'src/p.sh': RIGHT, 'build.sh': build } });
  await project.shows('PASS');
  await project.hold(() => project.replace('src/p.sh', `${RIGHT}\n`));
  project.replace('src/p.sh', WRONG);
  project.release();
  await project.shows('FAIL');
});

test("a build's own writing and the reports start no run, and --rebuild holds for the first", async () => {
  const build = ['sh', '-c', 'cp src/p.sh p.sh; echo "build x" >> "$LOG"'];
  const mine = { build, sources: ['**', '!log', '!test', '!tmp', '!saving'] };
  const project = watching({ mine, files: { 'src/p.sh': RIGHT }, args: ['--rebuild'] });
  await project.shows('PASS');
  project.replace('test/b.tce', echoSuite(['b']));
  await project.shows('PASS  2 passed');
  expect(project.rounds()).toEqual([expect.anything(), expect.stringContaining('Reran 1 case on mine.')]);
  expect(project.logged('build')).toHaveLength(1);
});

test('a program that writes into its sources is not run for ever', async () => {
  const project = watching({ mine: { sources: ['*.{sh,log}'] }, files: { 'p.sh': 'echo >> p.log; cat' } });
  await project.shows('p.log changes during every run');
  expect(project.rounds()).toHaveLength(3);
});
