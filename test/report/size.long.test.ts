import { expect, test } from 'vitest';
import { renderMarkdown } from '../../harness/report/markdown/markdown.js';
import { parseJunit } from './parse-junit.js';
import { huge, PASSED, wrong } from './samples.js';

test('100,000 failing cases fit a comment', () => {
  const markdown = renderMarkdown(huge((index) => wrong(`${index}`)));
  expect(markdown.length).toBeLessThan(65_536);
  expect(markdown).toContain('99,800 more failing cases');
});

test('past 30 MB, passes are counted together and every failure is still listed', () => {
  const { bytes, tests, red } = parseJunit(
    huge((index, name) => (index > 99_990 && name === 'rust' ? wrong() : PASSED)),
  );
  expect(bytes).toBeLessThan(30_000_000);
  expect(red).toHaveLength(9);
  expect(red.at(-1).text).toContain('+ 1 │level 1');
  expect(resultsStoodFor(tests)).toBe(500_000);
});

test('when failures alone pass 30 MB, the rest are counted in a failing test', () => {
  const { bytes, tests, red } = parseJunit(huge((index) => wrong(`ä${index}`)));
  expect(bytes).toBeLessThan(30_000_000);
  expect(red).toHaveLength(tests.length);
  expect(resultsStoodFor(red)).toBe(500_000);
});

function resultsStoodFor(tests) {
  return tests.reduce((sum, { name }) => sum + Number(/^([\d,]+) more/.exec(name)?.[1].replaceAll(',', '') ?? 1), 0);
}
