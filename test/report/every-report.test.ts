import { expect, test } from 'vitest';
import { renderBadges } from '../../harness/report/badge.js';
import { renderAnnotations } from '../../harness/report/github/github.js';
import { renderJunit } from '../../harness/report/junit/junit.js';
import { renderMarkdown } from '../../harness/report/markdown/markdown.js';
import { renderTap } from '../../harness/report/tap.js';
import { colorsFor } from '../../harness/report/terminal/paint.js';
import { renderBrief, renderTerminal } from '../../harness/report/terminal/summary.js';
import { rerunCommand } from '../../harness/report/wording/failed-cases.js';
import { caseOf, GREEN, joined, resultsOf, withRun, wrong } from './samples.js';

const colors = colorsFor(false);
const WITH_CASES = {
  terminal: (results) => renderTerminal(results, { colors, width: 80, verbose: false }),
  markdown: (results) => renderMarkdown(results),
  junit: (results) => joined(renderJunit(results, String)),
  tap: (results) => joined(renderTap(results)),
  github: (results) => renderAnnotations(results, String),
};
const ALL = {
  ...WITH_CASES,
  verdict: (results) => renderBrief(results, colors),
  badge: (results) => renderBadges(results)[0].svg,
};

test.for(Object.keys(ALL))('%s tells of the default preset and of --update', (name) => {
  const text = ALL[name](withRun(GREEN, { defaultPreset: 'some', updated: { from: 'go', cases: ['a', 'b'] } }));
  expect(text).toContain('the default preset, some, was used');
  expect(text).toContain('--update changed 2 cases to expect what go answers');
});

test.for(Object.keys(WITH_CASES))("%s shows a failure's tags, commands and who is at fault", (name) => {
  const outcomes = {
    c: { ...wrong(), command: ['./decode', 'two words'] },
    go: { ...wrong(), command: ['./other'] },
    js: { status: 'error', message: 'the comparator threw', blame: 'suite' },
  };
  const implementations = Object.keys(outcomes).map((each) => ({ name: each }));
  const text = WITH_CASES[name](resultsOf([caseOf('a', outcomes, { tags: ['v1', 'slow'] })], implementations));
  for (const part of ['v1, slow', ": ./decode 'two words'", ': ./other', 'The suite is at fault']) {
    expect(text).toContain(part);
  }
});

test.for(['terminal', 'markdown', 'junit', 'tap'])('%s says why a case is not supported', (name) => {
  const unsupported = { status: 'skipped', reason: 'go does not support the tag v2' };
  expect(WITH_CASES[name](resultsOf([caseOf('a', { go: unsupported })]))).toContain(unsupported.reason);
});

test.for([
  [['tc'], ['c', 'go'], 'tc --lang c --case x'],
  [['tc'], ['c'], 'tc --case x'],
  [['tc', '--python', 'm:f'], ['js', 'go'], 'tc --python m:f --case x'],
])('a rerun of %j names its implementation only to leave others out', ([command, configured, expected]) => {
  expect(rerunCommand({ run: { command, configured } }, { id: 'x' }, ['c'])).toBe(expected);
});

test('a run on Windows has its commands quoted for its shells', () => {
  const results = resultsOf([caseOf('a', { c: { ...wrong(), command: ['decode', 'two words'] } })]);
  expect(WITH_CASES.terminal(withRun(results, { windows: true }))).toMatch(
    /command: decode "two words".*--case "lines\.test\.tce > Lines > a"/s,
  );
});
