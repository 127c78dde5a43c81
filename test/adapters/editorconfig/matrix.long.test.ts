import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../../harness/support/package-path.js';
import { CORES, failures, needCores, needPublicCases, runPreset } from './cores.js';

const page = readFileSync(packagePath('docs/formats/editorconfig.md'), 'utf8');

test('the matrix of our suite in the docs is that of a real run', async (context) => {
  needCores(context, ...CORES);
  const results = await runPreset([]);
  expect(page).toContain(matrix(results));
});

test('the matrix and the failures of the public cases in the docs are those of a real run', async (context) => {
  const folder = needPublicCases(context);
  needCores(context, ...CORES);
  const results = await runPreset([folder]);
  expect(page).toContain(matrix(results));
  const names = (core) => failures(results, core).map((id) => `\`${id.split(' > ').at(-1)}\``);
  expect(page).toContain(CORES.map((core) => row([core, names(core).join(', ') || 'none'])).join(''));
});

function matrix({ implementations, cases }) {
  const topic = ({ id }) => id.split('.test.tce')[0];
  const scores = (some) => CORES.map((core) => score(some, core));
  return [
    ['cases passed', ...CORES],
    ['---', ...CORES.map(() => '---')],
    ['library', ...implementations.map(({ version }) => version)],
    ...[...new Set(cases.map(topic))].map((name) => [name, ...scores(cases.filter((each) => topic(each) === name))]),
    ['**all**', ...scores(cases)],
  ]
    .map(row)
    .join('');
}

function score(cases, core) {
  const statuses = cases.flatMap(({ results }) => results[core]?.status ?? []);
  return statuses.length > 0 ? `${statuses.filter((status) => status === 'passed').length}/${statuses.length}` : '-';
}

function row(cells) {
  return `| ${cells.join(' | ')} |\n`;
}
