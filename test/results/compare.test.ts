import { expect, test } from 'vitest';
import { renderComparisonAnnotations } from '../../harness/report/github/github.js';
import { renderMarkdown } from '../../harness/report/markdown/markdown.js';
import { renderComparison } from '../../harness/report/terminal/comparison.js';
import { colorsFor } from '../../harness/report/terminal/paint.js';
import { compareResults, isWorse } from '../../harness/results/compare.js';
import { migrateResults } from '../../harness/results/migrate.js';
import { inSuites, wrong } from '../report/samples.js';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';

function resultsWith(status, implementation = {}) {
  const outcome = typeof status === 'string' ? { status } : status;
  const steady = { id: 'a > steady', file: 'a', line: 1, results: { c: { status: 'passed' } } };
  const changing = { id: 'a > changing', file: 'a', line: 2, results: status === 'left out' ? {} : { c: outcome } };
  const results = {
    version: 1,
    implementations: [{ name: 'c', version: '1', ...implementation }],
    cases: status ? [steady, changing] : [steady],
  };
  migrateResults(results);
  return results;
}

const compare = (base, head) =>
  conform(['compare', 'base.json', 'head.json'], project({ 'base.json': base, 'head.json': head }));

function render(base, head, verbose = false) {
  return renderComparison(compareResults(base, head), head, { colors: colorsFor(false), width: 80, verbose });
}

/** The exit code, and the heading that the changing case is listed under. */
function classify(before, after) {
  const [base, head] = [resultsWith(before), resultsWith(after)];
  return [
    Number(isWorse(compareResults(base, head))),
    render(base, head).match(/^(.*) \(1\)\n {2}c: a > changing/)?.[1],
  ];
}

test.for([
  ['passed', 'failed', 1, 'Regressions'],
  ['passed', 'error', 1, 'Regressions'],
  ['passed', 'known-failure', 1, 'Regressions'],
  ['known-failure', 'crashed', 1, 'Regressions'],
  [undefined, 'timeout', 1, 'Regressions'],
  ['passed', 'skipped', 1, 'Newly skipped'],
  ['failed', 'skipped', 1, 'Newly skipped'],
  ['passed', 'left out', 1, 'Newly skipped'],
  [undefined, 'skipped', 1, 'Newly skipped'],
  ['left out', 'skipped', 0, undefined],
  ['skipped', 'left out', 0, undefined],
  ['left out', 'failed', 1, 'Regressions'],
  ['failed', 'passed', 0, 'Fixes'],
  ['known-failure', 'passed', 0, 'Fixes'],
  ['passed', undefined, 0, 'Gone'],
  ['failed', 'crashed', 0, undefined],
  ['skipped', 'skipped', 0, undefined],
  [undefined, 'passed', 0, undefined],
])('%s, then %s, exits %i under %s', ([before, after, exitCode, heading]) => {
  expect(classify(before, after)).toEqual([exitCode, heading]);
});

const known = (fields) => ({ status: 'known-failure', reason: 'old', ...fields });
const KNOWN = {
  wrong: known({ failedAs: 'failed', answerDigest: '1' }),
  'other wrong': known({ failedAs: 'failed', answerDigest: '2' }),
  crash: known({ failedAs: 'crashed' }),
  timeout: known({ failedAs: 'timeout' }),
  // As the first release wrote them.
  'old wrong': known({ message: 'wrong answer', answerDigest: '1' }),
  'old crash': known({ message: 'crashed: it exited with status 3', exitCode: 3 }),
  'old timeout': known({ message: 'timed out: no answer within 100 ms' }),
  'old error': known({ message: 'garbled frame: no length. Only frames may go to stdout' }),
  'unlisted wrong': wrong(),
  'flaky pass': { status: 'passed', flaky: true },
  'flaky crash': known({ failedAs: 'crashed', flaky: true }),
  pass: { status: 'passed' },
};

test.for([
  ['wrong', 'crash', 1, 'Regressions'],
  ['wrong', 'timeout', 1, 'Regressions'],
  ['unlisted wrong', 'crash', 1, 'Regressions'],
  ['old wrong', 'crash', 1, 'Regressions'],
  ['old wrong', 'old timeout', 1, 'Regressions'],
  ['old wrong', 'old error', 1, 'Regressions'],
  ['crash', 'wrong', 0, 'Failing differently'],
  ['old crash', 'timeout', 0, 'Failing differently'],
  ['wrong', 'other wrong', 0, 'Failing differently'],
  ['old wrong', 'wrong', 0, undefined],
  ['old crash', 'crash', 0, undefined],
  ['old timeout', 'timeout', 0, undefined],
  ['flaky pass', 'flaky crash', 0, undefined],
  ['pass', 'flaky crash', 1, 'Regressions'],
])('a known failure: %s, then %s, exits %i under %s', ([before, after, exitCode, heading]) => {
  expect(classify(KNOWN[before], KNOWN[after])).toEqual([exitCode, heading]);
});

test('hundreds of cases that are skipped for one reason take one line', () => {
  const withStatus = (outcome) => inSuites(['a'], 300, ['c'], () => outcome);
  const [base, head] = [withStatus(KNOWN.pass), withStatus({ status: 'skipped', reason: 'later' })];
  expect(render(base, head)).toMatch(/^Newly skipped \(300\)\n.*later\), and 299 more like it\n\n0 regressions/);
  expect(render(base, head, true).match(/later/g)).toHaveLength(300);
});

test('on GitHub what got worse is an error, and what failed before only a warning', () => {
  const withOutcomes = (outcomes) => inSuites(['a'], 3, ['c'], (_, index) => outcomes[index]);
  const base = withOutcomes([wrong(), KNOWN.wrong, KNOWN.pass]);
  const head = withOutcomes([wrong(), KNOWN.crash, { status: 'skipped', reason: 'later' }]);
  const comparison = compareResults(base, head);
  expect(renderComparisonAnnotations(comparison, head, String).match(/^::.*?::/gm)).toEqual([
    '::error file=suites/lines.test.tce,line=5,title=Regression in c%3A a > 1::',
    '::error file=suites/lines.test.tce,line=5,title=Newly skipped in c%3A a > 2::',
    '::warning file=suites/lines.test.tce,line=5,title=Still fails in c%3A a > 0::',
  ]);
  expect(renderMarkdown(head, undefined, comparison)).toMatch(/^## ❌ Conformance is worse.*Newly skipped \(1\)/s);
});

test('a new fault that belongs to no case is a regression too', async () => {
  const broken = resultsWith('passed', { problem: { kind: 'bad-exit', message: 'it ended badly' } });
  expect(await compare(resultsWith('passed'), broken)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('ended badly'),
  });
});

test('results that are empty or of another shape are refused', async () => {
  for (const head of [{ ...resultsWith(), cases: [] }, resultsWith('fine'), 'null'])
    expect((await compare(resultsWith(), head)).code).toBe(2);
});

const PASSED = { status: 'passed' };
const ONLY_REFERENCE = { status: 'skipped', onlyReference: true };

test.for([
  ['the first release, on the same suites', {}, false],
  ['the first release, on a corpus', { digest: 'other', corpus: 'c' }, false],
  ['the first release, on suites that have changed', { digest: 'other' }, true],
  ['the first release, which compared another implementation with it', { others: { d: PASSED } }, true],
  ['this release', { revision: 1, corpus: 'c' }, true],
])('a case that only the reference answers, after it passed under %s', ([, before, isNewSkip]) => {
  const resultsOf = (outcome, { digest = 'same', revision, corpus, others }) => ({
    version: 1,
    run: { revision, selection: { digest } },
    implementations: Object.keys({ c: outcome, ...others }).map((name) => ({ name })),
    cases: [{ id: 'a', corpus, results: { c: outcome, ...others } }],
  });
  const base = resultsOf(PASSED, before);
  expect(isWorse(compareResults(base, resultsOf(ONLY_REFERENCE, { revision: 1 })))).toBe(isNewSkip);
  expect(isWorse(compareResults(base, resultsOf({ status: 'skipped' }, { revision: 1 })))).toBe(true);
});
