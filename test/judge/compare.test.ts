import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareOutput } from '../../harness/judge/compare.js';
import { describeMismatch } from '../../harness/judge/mismatch.js';
import { explainOutcome, plainText } from '../../harness/report/wording/explain.js';
import { outlineJson } from '../../harness/support/json-outline.js';
import { awkwardBytes, SEEDED } from '../support/properties.js';

function compare(mode, expected, actual) {
  const mismatch = compareOutput(mode, Buffer.from(expected), Buffer.from(actual));
  return mismatch && { message: describeMismatch(mismatch), diff: mismatch.diff };
}
const shown = (expected, actual) => plainText(explainOutcome(compare('text', expected, actual)).slice(1));

test.for([
  ['text', 'a', 'a\n\n', true],
  ['text', 'a', 'a\r\n', false],
  ['text', 'a', 'a ', false],
  ['text', 'a', '\na', false],
  ['text', [0xff], [0xfe], false],
  ['bytes', 'a\n', 'a\n', true],
  ['bytes', 'a', 'a\n', false],
  ['lines', 'a\nb', 'b\na\n', true],
  ['lines', 'a\na\nb', 'a\nb\nb', false],
  ['lines', 'a\nb', 'a\n\nb', false],
  ['lines', [0xff], [0xfe], false],
  ['json', '{"a":[1,2],"b":null}', '{ "b": null, "a": [1.0, 20e-1] }\n', true],
  ['json', '"\\u00e9 1:\\""', '"é 1:\\""', true],
  ['json', '9007199254740993', '9007199254740992', false],
  ['json', '0.10000000000000000001', '0.1', false],
  ['json', '1e400', '1e401', false],
  ['json', '[100, 0]', '[1E+2, -0.0]', true],
  ['json', '1', '"1"', false],
  ['json', '1', '"n1"', false],
  ['json', '[]', '{}', false],
  ['json', '{}', '{"a":null}', false],
  ['json', '{"__proto__":1}', '{"__proto__":2}', false],
  ['json', '{"a":2}', '{"a":1,"a":2}', false],
  ['json', '{}', '{} x', false],
  ['json', '{}', '', false],
  ['json', '1', '1 1', false],
  ['json', '{"a":1,"a":2}', '{"a":2}', true],
  ['json', '\uFEFF[1]', '[1.0]', true],
  ['json', '1e1000000000000000000', '10e999999999999999999', true],
  ['json', '1e-1000000000000000000', '0.1e-999999999999999999', true],
  ['json', '1e1000000000000000000', '1e1000000000000000001', false],
  ['json-sequence', '1\n{"a": 2}\n', '1.0 {"a":2}', true],
  ['json-sequence', '[][]"a""b"', '[] [] "a" "b"', true],
  ['json-sequence', '', ' \n', true],
  ['json-sequence', '', 'null', false],
  ['json-sequence', '1 2', '[1, 2]', false],
  ['json-sequence', '1 2', '1, 2', false],
  ['json-sequence', '0 1', '01', false],
  ['json-sequence', '1 2', '2 1', false],
  ['text-any-eol', 'a\nb', 'a\r\nb\r\n', true],
  ['text-any-eol', 'a\r\nb', 'a\nb', true],
  ['text-any-eol', 'a\nb', 'a\rb', false],
  ['text-any-eol', [0xff, 10], [0xfe, 13, 10], false],
])('%s: %j against %j is %s', ([mode, expected, actual, passes]) => {
  expect(compare(mode, expected, actual) === undefined).toBe(passes);
});

test('json names the first difference, at any depth', () => {
  expect(compare('json', '{"a b":[{"c":1,"d":2}]}', '{"a b":[{"d":3}]}')).toEqual({
    message: 'wrong answer at $["a b"][0].c',
    diff: [
      { kind: 'expected', text: '1' },
      { kind: 'actual', text: '(absent)' },
    ],
  });
  const nested = (core) => `${'['.repeat(100_000)}${core}${']'.repeat(100_000)}`;
  expect(compare('json', nested('1'), nested('1.0'))).toBeUndefined();
  expect(compare('json', nested('1'), nested('2')).message).toContain('[0][0]');
});

test('json takes every value for itself, however it is spaced', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.jsonValue(), (value, other) => {
      expect(compare('json', JSON.stringify(value), JSON.stringify(value, null, 2))).toBeUndefined();
      expect(compare('json', JSON.stringify([value]), JSON.stringify([value, other]))).toBeDefined();
    }),
    SEEDED,
  );
});

test.for([
  ['json', '[[1], 2]', '[[1, 5], 3]', 'wrong answer at $[0][1]'],
  ['json', '{"a":[1]}', '{"z":0,"a":[2]}', 'wrong answer at $.a[0]'],
  ['json', '{"a":[1]}', '{"z":0,"a":[1]}', 'wrong answer at $.z'],
  ['json', '[1]', '[1,\n x]', "the answer is not JSON: unexpected 'x]' at line 2, column 2"],
  ['json-sequence', '1 {"a":1}', '1 {"a":2}', 'wrong answer in value 2 at $.a'],
  ['json-sequence', '1', '1 2', 'wrong answer in value 2 at $'],
])('%s: %j against %j says %j', ([mode, expected, actual, message]) => {
  expect(compare(mode, expected, actual).message).toBe(message);
});

test('json takes for JSON exactly what JSON.parse does', () => {
  const piece = fc.constantFrom(...'[]{}:,"\\ \n\t\f01-+.eEu', '"a"', '"a":', 'true', 'null', '\\u00e9', '[]');
  const damaged = fc
    .tuple(fc.json({ maxDepth: 2 }), fc.nat(), fc.nat(2), fc.array(piece, { maxLength: 2 }))
    .map(([text, place, cut, pieces]) => [...text].toSpliced(place % text.length, cut, ...pieces).join(''));
  const isParsed = (text) => {
    try {
      JSON.parse(text);
      return true;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(damaged, (text) => {
      expect(typeof outlineJson(Buffer.from(text)) !== 'string').toBe(isParsed(text));
    }),
    SEEDED,
  );
});

test('json moves the point of a number against an exponent of any length', () => {
  const nearPowers = fc.tuple(fc.constantFrom(1n, -1n, 7n), fc.bigInt(0n, 40n), fc.bigInt(-5n, 5n));
  fc.assert(
    fc.property(nearPowers, fc.nat(9), ([factor, power, offset], zeros) => {
      const exponent = factor * 10n ** power + offset;
      const shifted = (by) => `3${'0'.repeat(zeros)}e${exponent - BigInt(by)}`;
      expect(compare('json', `3e${exponent}`, shifted(zeros))).toBeUndefined();
      expect(compare('json', `3e${exponent}`, shifted(zeros + 1))).toBeDefined();
    }),
    SEEDED,
  );
});

test('a diff makes invisible differences visible, and points at the first', () => {
  expect(shown('same\na b\nend', 'same\na\u00a0b \r\nend ')).toBe(
    ['  1 │same', '- 2 │a b', '- 3 │end', '+ 2 │a\\u{a0}b \\r', '    │ ^', '+ 3 │end\\s'].join('\n'),
  );
});

test('a long answer is cut around its first difference', () => {
  const lines = 'filler\n'.repeat(100_000);
  const text = shown(
    `${lines}${'x'.repeat(1e6)}A${'y'.repeat(1e6)}\n${lines}`,
    `${lines}${'x'.repeat(1e6)}B${'y'.repeat(1e6)}\n${lines}`,
  );
  expect(text).toMatch(/- 100001 │\.\.\.x+Ay+\.\.\..*\n\+ 100001 │\.\.\.x+By+/);
  expect(text.length).toBeLessThan(1000);
});

test('different bytes always give a diff whose two sides differ', () => {
  fc.assert(
    fc.property(awkwardBytes, awkwardBytes, awkwardBytes, (common, a, b) => {
      fc.pre(!a.equals(b));
      const { diff } = compare('bytes', Buffer.concat([common, a]), Buffer.concat([common, b]));
      const side = (kind) => diff.filter((line) => line.kind === kind).map(({ text, line }) => [text, line]);
      expect(side('expected')).not.toEqual(side('actual'));
    }),
    SEEDED,
  );
});
