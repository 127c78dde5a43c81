import { expect, test } from 'vitest';
import { scorecardOf, sumRows } from '../../harness/report/scores/scorecard.js';
import { shortenScorecard } from '../../harness/report/scores/shorten-scorecard.js';
import { colorsFor } from '../../harness/report/terminal/paint.js';
import { renderTerminal } from '../../harness/report/terminal/summary.js';
import { renderTable } from '../../harness/report/terminal/table.js';
import { inSuites, PASSED, repeat, wrong } from './samples.js';

const terminal = { colors: colorsFor(false), width: 80, verbose: false };
const table = (results, more = {}) => renderTable(results, { ...terminal, ...more });

const SHAPES = {
  files: [repeat(46, (index) => `tests/draft/keyword-${index}.json`), 28],
  folders: [repeat(50, (index) => `${index % 2 ? 'valid' : 'invalid'}/feature-${index}`), 15],
  'a folder a case': [repeat(402, (index) => `CASE${index}`), 1],
};

test('a row for each suite and tag, with what is unsupported left out of the count', () => {
  const outcomes = { c: [PASSED, wrong()], go: [{ status: 'known-failure' }, { status: 'skipped' }] };
  const results = inSuites(['a', 'b'], 2, ['c', 'go'], (suite, index, name) =>
    suite === 'a' ? PASSED : outcomes[name][index],
  );
  results.cases[3].tags = ['v2'];
  expect(table(results)).toEqual([
    '            c       go',
    'a         2 ✓      2 ✓',
    'b       1/2 ✗    0/1 ~',
    'total   3/4 ✗    2/3 ~',
    'tag v2  0/1 ✗  skipped',
  ]);
});

test.for(Object.keys(SHAPES))('%s: it fits a screen, keeps the failing row, and counts every case', (shape) => {
  const [suites, size] = SHAPES[shape];
  const results = inSuites(suites, size, ['c', 'go'], (suite, index) =>
    index > 0 ? PASSED : suite === suites.at(-1) ? wrong() : { status: 'known-failure' },
  );
  for (const [index, result] of results.cases.entries()) result.tags = [`t${index % 40}`];
  const lines = table(results);
  expect(lines.length).toBeLessThanOrEqual(30);
  expect(lines.find((line) => line.startsWith(suites.at(-1)))).toContain('✗');
  const whole = scorecardOf(results);
  expect(sumRows('', shortenScorecard(whole, 20).suites)).toEqual(sumRows('', whole.suites));
  expect(table(results, { verbose: true })).toHaveLength(suites.length + 42);
});

test('the suites that have no row are summed up by folder', () => {
  const lines = table(inSuites(...SHAPES.folders, ['c']));
  expect(lines.slice(-3).map((line) => line.split(/ {2,}/))).toEqual([
    ['13 other suites in valid', '195 ✓'],
    ['12 other suites in invalid', '180 ✓'],
    ['total', '750 ✓'],
  ]);
});

test.for([1, 2, 4, 8, 12, 30].flatMap((count) => [60, 80, 140].map((width) => [count, width])))(
  '%i long names stay whole within %i columns',
  ([count, width]) => {
    const names = repeat(count, (index) => `the-${index}th-implementation-of-it`);
    const results = inSuites(...SHAPES.files, names, (_, index) => (index === 0 ? wrong() : PASSED));
    const lines = table(results, { width });
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(width);
    expect(lines.length).toBeLessThanOrEqual(32);
    for (const name of names) expect(lines.join('\n')).toContain(name);
  },
);

test('hundreds of skipped, known and stale entries take a few lines', () => {
  const results = inSuites(['a'], 600, ['c'], (_, index) => ({
    status: index % 2 ? 'skipped' : 'known-failure',
    reason: `reason ${index}`,
  }));
  results.implementations[0].stale = repeat(300, (line) => ({ case: 'gone', file: 'known.yaml', line }));
  const text = renderTerminal(results, terminal);
  expect(text.split('\n').length).toBeLessThan(30);
  expect(text).toContain('300 skipped, 300 known to fail');
});
