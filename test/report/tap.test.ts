import { Parser } from 'tap-parser';
import { expect, test } from 'vitest';
import { renderTap } from '../../harness/report/tap.js';
import { printable } from '../../harness/support/printable.js';
import {
  caseOf,
  GREEN,
  HOSTILE_TEXTS,
  hostile,
  joined,
  MISSING_TOOLCHAIN,
  MIXED,
  QUIETLY_RED,
  repeat,
  resultsOf,
  withRun,
  wrong,
} from './samples.js';

/** Strict: a line that is not TAP, or a wrong plan, fails the test. */
function parse(results) {
  const tap = joined(renderTap(results));
  const events = Parser.parse(tap, { strict: true });
  const of = (wanted) => events.filter(([type]) => type === wanted).map(([, value]) => value);
  const [summary] = of('complete');
  expect(of('version')).toEqual([14]);
  expect([...of('extra'), ...of('child'), ...summary.failures.filter(({ tapError }) => tapError)]).toEqual([]);
  expect(summary.plan.end).toBe(of('assert').length);
  const red = of('assert').filter(({ ok, todo }) => !ok && !todo);
  return { tap, ok: summary.ok, points: of('assert'), comments: of('comment'), red };
}

test('a skip is SKIP, a known failure is TODO, and neither fails the run', () => {
  const { ok, points, tap } = parse(GREEN);
  expect(ok).toBe(true);
  expect(points).toMatchObject([
    { ok: true, name: 'lines.test.tce > Lines > passes [c]' },
    { ok: true, name: 'lines.test.tce > Lines > passes [go]' },
    { ok: false, todo: 'known to fail: counts bytes' },
    { ok: true, skip: 'not yet' },
  ]);
  expect(tap).not.toContain('excused answer');
});

test('failures and an unexpected pass are a plain "not ok", with their details in YAML', () => {
  const { ok, red } = parse(MIXED);
  expect(ok).toBe(false);
  expect(red.map(({ diag }) => diag.message)).toEqual([
    'wrong answer',
    'killed by SIGSEGV',
    'timed out',
    'passed unexpectedly',
  ]);
  expect(red[0].diag.at).toEqual({ file: 'suites/lines.test.tce', line: 12 });
  expect(red[0].diag.details).toBe(
    [
      'input',
      '  1 │  word',
      'c: wrong answer',
      'diff (- expected, + actual)',
      '- 1 │level 2',
      '+ 1 │level 1',
      "rerun: terrace-conform --lang c --case 'lines.test.tce > Lines > counts spaces'",
    ].join('\n'),
  );
});

test('a missing toolchain is a comment', () => {
  const { ok, comments } = parse(MISSING_TOOLCHAIN);
  expect(ok).toBe(true);
  expect(comments).toContain('# warning: go was skipped: install Go\n');
});

test('a shard that was dealt no case passes', () => {
  const idle = withRun(resultsOf([]), { shard: { index: 2, total: 2 }, selection: { digest: 'd', cases: 1 } });
  expect(parse(idle)).toMatchObject({ ok: true, points: [] });
});

test.for(QUIETLY_RED)('%s is one plain "not ok"', ([, results, words]) => {
  const { ok, red } = parse(results);
  expect(ok).toBe(false);
  expect(red.map(({ diag }) => diag.details ?? diag.message)).toEqual([expect.stringContaining(words)]);
});

test.for(HOSTILE_TEXTS)('hostile text %# adds no point and no directive', (text) => {
  const results = hostile(text);
  const { points, red } = parse(results);
  expect(points.map(({ skip, todo }) => (skip ? 'skip' : todo ? 'todo' : 'plain')).join()).toBe(
    'plain,plain,plain,skip,todo',
  );
  expect(red[2].name).toBe(printable(`${results.cases[0].id} [x${text}]`).trim());
  expect(red[2].diag.message).toBe(printable(text));
  expect(red[2].diag.details).toContain(`+ 1 │${printable(text)}`);
});

test('every failure is a point, and the first thousand cases have details', () => {
  const { red } = parse(resultsOf(repeat(1005, (index) => caseOf(index, { c: wrong() }))));
  expect(red).toHaveLength(1005);
  expect(red.findIndex(({ diag }) => !diag.details)).toBe(1000);
});
