import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { renderMarkdown } from '../../harness/report/markdown/markdown.js';
import { printable } from '../../harness/support/printable.js';
import {
  caseOf,
  GREEN,
  HOSTILE_TEXTS,
  hostile,
  MISSING_TOOLCHAIN,
  MIXED,
  PASSED,
  QUIETLY_RED,
  repeat,
  resultsOf,
  wrong,
} from './samples.js';

const markdownIt = new MarkdownIt({ html: true, linkify: true });

function parse(results, maxBytes?) {
  const markdown = renderMarkdown(results, maxBytes);
  const tokens = markdownIt.parse(markdown, {}).flatMap((token) => token.children ?? token);
  const contents = (wanted) => tokens.filter(({ type }) => type === wanted).map(({ content }) => content);
  const types = tokens.map(({ type }) => type);
  return { markdown, types, prose: contents('text'), spans: contents('code_inline'), fences: contents('fence') };
}

test('a green run is a heading and a table, with known failures only counted', () => {
  const { markdown, fences } = parse(GREEN);
  expect(markdown).toMatch(/^## ✅ Conformance passed\n/);
  expect(markdown).toContain('| `c` |  | 50% | 1 | 0 | 1 | 0 |  |');
  expect(markdown).not.toContain('is excused');
  expect(fences).toEqual([]);
});

test('a failing case has its place, input, diff and rerun command', () => {
  const { markdown, spans, fences } = parse(MIXED);
  expect(markdown).toMatch(/^## ❌ Conformance failed\n/);
  expect(spans).toContain('suites/lines.test.tce:12');
  expect(fences).toHaveLength(3);
  expect(fences[0]).toMatch(/│ {2}word\n.*\n- 1 │level 2\n\+ 1 │level 1\nrerun: terrace-conform --lang c /s);
});

test('the same wrong answer is shown once, and casts doubt on the case', () => {
  const [fence] = parse(resultsOf([caseOf('doubtful', { c: wrong(), go: wrong() })])).fences;
  expect(fence.match(/level 1/g)).toHaveLength(1);
  expect(fence).toMatch(/c, go: wrong answer.*the case itself may be wrong/s);
});

test('a missing toolchain is a warning in a green run', () => {
  const { markdown, fences } = parse(MISSING_TOOLCHAIN);
  expect(markdown).toMatch(/^## ✅.*not run.*Warning/s);
  expect(fences).toEqual(['go was skipped: install Go\n']);
});

test('one failure in many is not rounded up to 100%', () => {
  const cases = repeat(5000, (index) => caseOf(index, { c: index === 0 ? wrong() : PASSED }));
  expect(parse(resultsOf(cases)).prose).toContain('99.9%');
});

test.for(QUIETLY_RED)('%s is told once, and nothing looks green', ([, results, words]) => {
  const { markdown, fences } = parse(results);
  expect(markdown).not.toMatch(/✅|Conformance passed/);
  expect(fences).toEqual([expect.stringContaining(words)]);
});

test.for(HOSTILE_TEXTS)('hostile text %# stays code, and changes nothing around it', (text) => {
  const harmless = parse(hostile('harmless'));
  const results = hostile(text);
  const { markdown, types, prose, spans, fences } = parse(results);
  expect({ types, prose }).toEqual({ types: harmless.types, prose: harmless.prose });
  expect(spans).toEqual(
    [
      `x${text}`,
      text,
      ...[`x${text}`, ...results.cases.map(({ suite }) => suite)],
      ...[`x${text}`, text],
      ...[`1 case in x${text}: ${text}`, text],
      `1 case in x${text}: ${text}`,
      results.cases[0].id,
      `${text}:1`,
    ].map(printable),
  );
  expect(fences.at(-1)).toContain(`+ 1 │${printable(text)}\n`);
  expect(markdown.isWellFormed()).toBe(true);
});

test('at any limit it fits, closes its blocks, and accounts for every failing case', () => {
  const results = resultsOf(repeat(300, (index) => caseOf(`😀 ${index}`, { c: wrong('é'.repeat(9000)) })));
  for (const limit of [-1, 0, 20, 100]) {
    expect(Buffer.byteLength(renderMarkdown(results, limit))).toBeLessThanOrEqual(Math.max(0, limit));
  }
  for (const limit of [200, 700, 8000, 8200, 30_000, undefined, 2 ** 20]) {
    const { markdown, spans, prose } = parse(results, limit);
    expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(limit ?? 65_535);
    expect(prose[0]).toContain('Conformance failed');
    expect(prose).toContain(
      `Not shown: ${300 - spans.filter((span) => span.includes('😀')).length} more failing cases.`,
    );
  }
});
