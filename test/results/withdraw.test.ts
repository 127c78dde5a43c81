import { existsSync, lstatSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { echoSuite, rogueProject } from '../support/rogue.js';

const EVERY_REPORT = ['--reporter', 'junit,tap,markdown,html,badge'];
const TYPO = '#schema test\ndescribe Echo\n it a\n  inptu a\n';

/** The files of a folder, without hidden ones. */
function reportsIn(project, out = 'reports') {
  const paths = readdirSync(project.path(out), { recursive: true });
  return paths.filter((path) => /^[^.]+\./.test(path)).sort();
}

async function afterGreenRun() {
  const project = rogueProject(['a']);
  expect((await project.run(EVERY_REPORT)).code).toBe(0);
  expect(reportsIn(project)).toHaveLength(6);
  return project;
}

test('after a typo in a suite no old report stands, and nothing takes the old results for new', async () => {
  const project = await afterGreenRun();
  project.write('base.json', project.read('reports/results.json'));
  project.write('test/a.tce', TYPO);
  expect((await project.run()).code).toBe(2);
  expect(reportsIn(project)).toEqual([]);
  await project.run(['report', 'base.json']);
  for (const args of ['merge reports', 'report', 'compare base.json reports/results.json']) {
    expect(await project.run(args.split(' ')), args).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('the last run here left no results'),
    });
  }
});

test('a refused command line withdraws the reports only when it would have replaced them', async () => {
  const project = await afterGreenRun();
  for (const args of ['list --shard 3/2', '--shard 3/2 --out other']) await project.run(args.split(' '));
  expect(reportsIn(project)).toHaveLength(6);
  expect((await project.run(['--shard', '3/2'])).code).toBe(2);
  expect(reportsIn(project)).toEqual([]);
});

test('a run that is killed leaves none', async () => {
  const project = await afterGreenRun();
  project.write('test/a.tce', echoSuite(['slow 3000']));
  const { child, done } = project.start();
  await expect.poll(() => project.logged('pid').length, { timeout: 60_000 }).toBeGreaterThan(1);
  child.kill('SIGKILL');
  await done;
  expect(reportsIn(project)).toEqual([]);
});

test("a run removes the reports that it was not asked for, and leaves others' files and links", async () => {
  const project = await afterGreenRun();
  const foreign = {
    'index.html': '<!doctype html>\n<title>Conformance of our site</title>',
    'results.tap': 'TAP version 14\nok 1\n1..1\n',
    'badges/coverage.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  };
  for (const [name, text] of Object.entries(foreign)) project.write(`reports/${name}`, text);
  project.write('public.xml', project.read('reports/junit.xml'));
  rmSync(project.path('reports/junit.xml'));
  symlinkSync(project.path('public.xml'), project.path('reports/junit.xml'));
  await project.run();
  for (const [name, text] of Object.entries(foreign)) expect(project.read(`reports/${name}`)).toBe(text);
  expect(['summary.md', 'badges/mine.svg'].filter((name) => existsSync(project.path(`reports/${name}`)))).toEqual([]);
  expect(project.read('public.xml')).toBe('');
  expect(lstatSync(project.path('reports/junit.xml')).isSymbolicLink()).toBe(true);
});

test('--failed still works once the typo is mended', async () => {
  const project = rogueProject(['a', 'wrong']);
  await project.run();
  project.write('test/a.tce', TYPO);
  for (const args of [[], ['--failed']]) expect((await project.run(args)).code).toBe(2);
  project.write('test/a.tce', echoSuite(['a', 'wrong']));
  expect((await project.run(['--failed'])).results.cases.map(({ id }) => id)).toEqual(['a.tce > Echo > wrong']);
  expect(readdirSync(project.path('reports'))).toEqual(['results.json']);
});

test('a merge that fails leaves no old report, and keeps its inputs', async () => {
  const project = await afterGreenRun();
  const part = project.read('reports/results.json');
  expect((await project.run(['merge', './reports/', 'missing'])).code).toBe(2);
  expect(reportsIn(project)).toEqual(['results.json']);
  expect(project.read('reports/results.json')).toEqual(part);
  expect((await project.run(['merge', 'missing'])).code).toBe(2);
  expect(reportsIn(project)).toEqual([]);
});

test('report never replaces a results.json', async () => {
  const project = await afterGreenRun();
  project.write('base.json', project.read('reports/results.json'));
  project.write('test/a.tce', echoSuite(['a']).replace('output a', 'output b'));
  await project.run();
  expect((await project.run(['report', 'base.json', '--reporter', 'html'])).code).toBe(0);
  expect((await project.run(['compare', 'base.json', 'reports'])).code).toBe(1);
  expect((await project.run(['report', 'base.json', '--out', 'site'])).results.cases).toHaveLength(1);
});
