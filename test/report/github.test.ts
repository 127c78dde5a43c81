import { expect, test } from 'vitest';
import { renderAnnotations } from '../../harness/report/github/github.js';
import { printable } from '../../harness/support/printable.js';
import {
  caseOf,
  GREEN,
  HOSTILE_TEXTS,
  hostile,
  MISSING_TOOLCHAIN,
  MIXED,
  QUIETLY_RED,
  repeat,
  resultsOf,
  wrong,
} from './samples.js';

/** Reads commands by the runner's rules. Every line must be one of ours. */
function parse(results) {
  const output = renderAnnotations(results, (file) => `project/${file}`);
  expect(output).not.toContain('##[');
  expect(output.isWellFormed()).toBe(true);
  return output
    .split(/\r|\n/)
    .slice(0, -1)
    .map((line) => {
      const [, level, properties, message] = /^::(error|warning|notice) (.*?)::(.*)$/.exec(line);
      const pairs = properties.split(',').map((pair) => /^(file|line|title)=(.*)$/.exec(pair).slice(1));
      const decoded = pairs.map(([name, value]) => [name, decode(value, /%(0D|0A|3A|2C|25)/g)]);
      return { level, ...Object.fromEntries(decoded), message: decode(message, /%(0D|0A|25)/g) };
    });
}

function decode(text, escapes) {
  return text.replace(escapes, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

test('a green run prints nothing, known failures or not', () => {
  expect(renderAnnotations(GREEN, String)).toBe('');
});

test('each failing case is one error at its line in the workspace', () => {
  const annotations = parse(MIXED);
  expect(annotations.map(({ title }) => title)).toEqual([
    'c: lines.test.tce > Lines > counts spaces',
    'c, go: lines.test.tce > Lines > survives',
    'go: lines.test.tce > Lines > was fixed',
  ]);
  expect(annotations[0]).toMatchObject({ level: 'error', file: 'project/suites/lines.test.tce', line: '12' });
  expect(annotations[0].message).toContain('- 1 │level 2\n+ 1 │level 1\nrerun: ');
});

test('a case that is not in the repository has its place in the text, and no file', () => {
  const [line] = renderAnnotations(MIXED, () => undefined).split('\n');
  expect(line).toMatch(/^::error title=[^:]*::at suites\/lines\.test\.tce:12%0Ainput/);
});

test('a missing toolchain is a warning', () => {
  expect(parse(MISSING_TOOLCHAIN)).toMatchObject([{ level: 'warning', message: 'go was skipped: install Go' }]);
});

test.for(QUIETLY_RED)('%s is one error', ([, results, words]) => {
  expect(parse(results)).toMatchObject([{ level: 'error', message: expect.stringContaining(words) }]);
});

test.for([
  [9, []],
  [10, ['1 more failure']],
  [2000, ['1,991 more failures']],
])('of a problem and %i failing cases, ten are errors and the rest are counted', ([count, told]) => {
  const cases = repeat(count, (index) => caseOf(index, { c: wrong() }));
  const annotations = parse(resultsOf(cases, [{ name: 'c', problem: { kind: 'gave-up', message: 'hopeless' } }]));
  expect(annotations[0].message).toBe('c: hopeless');
  expect(annotations.slice(0, 10).map(({ level }) => level)).toEqual(repeat(10, () => 'error'));
  expect(annotations.slice(10)).toMatchObject(told.map((title) => ({ level: 'notice', title })));
});

test.for(['😀', 'a😀', '%', '##['])(
  'a long input or answer of %s crowds out neither the others nor the command',
  (unit) => {
    const long = unit.repeat(9000);
    const [{ message }] = parse(
      resultsOf([caseOf('long', { c: wrong(long), go: wrong('short') }, { given: { input: long } })]),
    );
    expect(message.length).toBeLessThanOrEqual(4096);
    expect(message).toMatch(/c: wrong answer.*\+ 1 │short\nrerun: .* > long'$/s);
  },
);

test.for(HOSTILE_TEXTS)('hostile text %# starts no command and sets no property', (text) => {
  const shown = printable(text).replaceAll('##[', '##\\x5b');
  const annotations = parse(hostile(text));
  expect(annotations.map(({ level }) => level)).toEqual(['error', 'error', 'error', 'warning']);
  expect(annotations[2]).toMatchObject({ file: `project/${shown}`, line: '1' });
  expect(annotations[2].message).toContain(`+ 1 │${shown}\n`);
});
