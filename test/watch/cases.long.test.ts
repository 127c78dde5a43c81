import { expect, test } from 'vitest';
import { echoSuite, rogue } from '../support/rogue.js';
import { watching } from './watching.js';

const suiteOf = (fields) =>
  `#schema test\ndescribe G\n it a\n  input a\n${fields.map((line) => `  ${line}\n`).join('')}`;

test('a watch notices the known failures, and comparators with their imports', async () => {
  const files = {
    'known.yaml': 'mine: []',
    'test/same.mjs': 'import { same } from "./lib/same.mjs";\nexport default same;',
    'test/lib/same.mjs': 'export const same = () => true;',
  };
  const suite = suiteOf(['output b', 'compare ./same.mjs']);
  const project = watching({ suite, files, config: { 'known-failures': 'known.yaml' } });
  await project.shows('PASS');
  project.replace('test/lib/same.mjs', 'export const same = () => false;');
  await project.shows('FAIL');
  project.replace('known.yaml', { mine: [{ case: 'a.tce > G > a', reason: 'later' }] });
  await project.shows(/Reran nothing.*PASS/s);
});

test('an outcome is asked for again when any field of its case changes', async () => {
  const project = watching({ suite: suiteOf(['output b', 'or-output a']) });
  await project.shows('PASS');
  project.replace('test/a.tce', suiteOf(['output b', 'or-output c']));
  await project.shows('FAIL');
  project.replace('test/a.tce', suiteOf(['output b', 'or-output c']).replace('describe', '\n\ndescribe'));
  await project.shows(/Reran nothing.*a\.tce:5/s);
});

test('a failure that leaks from another case is not kept once that case is gone', async () => {
  const project = watching({ suite: ['poison', 'then-wrong'], mine: rogue() });
  await project.shows('FAIL');
  project.replace('test/b.tce', echoSuite(['b']));
  await project.shows(/Reran 3 cases.*FAIL/s);
  project.replace('test/a.tce', echoSuite(['then-wrong']));
  await project.shows('PASS  2 passed');
});

test('results that could hide a leak say so, until all the cases are asked together', async () => {
  const project = watching({ suite: ['poison'], mine: rogue('persistent', { sources: ['p.sh'] }) });
  await project.shows('PASS');
  project.replace('test/b.tce', echoSuite(['then-wrong']));
  await project.shows(/warning: mine was asked only the cases that changed/);
  project.replace('p.sh', 'saved');
  expect(await project.shows('FAIL')).not.toContain('warning');
});

test('a case that is listed as flaky is asked in every run', async () => {
  const files = { 'known.yaml': { mine: [{ case: 'a.tce > Echo > a', reason: 'races', flaky: true }] } };
  const project = watching({ files, config: { 'known-failures': 'known.yaml' } });
  await project.shows('PASS');
  project.replace('test/b.tce', echoSuite(['b']));
  expect(await project.shows('PASS')).toContain('Reran 2 cases');
});

test("a watch notices what a function's module imports", async () => {
  const files = { 'lib.mjs': 'export { echo } from "./part.mjs";', 'part.mjs': 'export const echo = (text) => text;' };
  const project = watching({ mine: { command: undefined, js: './lib.mjs:echo' }, files });
  await project.shows('PASS');
  project.replace('part.mjs', 'export const echo = () => "wrong";');
  await project.shows('FAIL');
});

const LOADER = `import { readFileSync } from "node:fs";
import { expected } from "./expected.mjs";
export default () => [{ name: "a", input: readFileSync(new URL("../spec.txt", import.meta.url)), output: expected }];`;

test('a watch notices the files of every kind of source', async () => {
  const suites = [
    { inputs: 'corpus/**/in', 'output-file': '${dir}/out', 'reject-if': '${dir}/error' },
    { data: 'data/*.json', each: '*', input: '${in}', output: '${out}' },
    { loader: './tools/load.mjs' },
  ];
  const files = {
    ...{ 'corpus/a/in': 'a', 'corpus/a/out': 'a', 'corpus/later/.keep': '', 'data/a.json': [{ in: 'a', out: 'a' }] },
    ...{ 'tools/load.mjs': LOADER, 'tools/expected.mjs': 'export const expected = "a";', 'spec.txt': 'a' },
  };
  const project = watching({ config: { suites }, files });
  await project.shows('PASS  3 passed');
  const saves = [
    [{ 'corpus/later/b/out': 'b', 'corpus/later/b/in': 'b' }, '4 passed, 0 failed'],
    [{ 'corpus/a/out': 'other' }, '3 passed, 1 failed'],
    [{ 'corpus/later/b/error': '' }, '2 passed, 2 failed'],
    [{ 'data/b.json': [{ in: 'b', out: 'b' }] }, '3 passed, 2 failed'],
    [{ 'spec.txt': 'b' }, '2 passed, 3 failed'],
    [{ 'tools/expected.mjs': 'export const expected = "b";' }, '3 passed, 2 failed'],
  ];
  for (const [saved, tally] of saves) {
    for (const [name, content] of Object.entries(saved)) project.write(name, content);
    await project.shows(tally);
  }
});
