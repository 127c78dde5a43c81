import { expect, test } from 'vitest';
import { createLineData, parseLine } from '../../../reference/terrace/core.js';

test.each([
  ['word', ' ', [0, 0, 4]],
  ['  a b c', ' ', [2, 2, 3]],
  ['   ', ' ', [3, 3, 3]],
  ['\ta b', ' ', [0, 0, 2]],
  ['\t\t a', '\t', [2, 2, 2]],
  ['😀 a', ' ', [0, 0, 2]],
  ['😀😀a b', '😀', [2, 4, 5]],
  ['😀😁 b', '😀', [1, 2, 4]],
  ['\0\0', '\0', [2, 2, 2]],
])('measures %j indented by %j', (line, indent, [level, offsetHead, offsetTail]) => {
  const lineData = createLineData(indent);
  parseLine(line, lineData);
  expect(lineData).toEqual({ indent, level, offsetHead, offsetTail });
});

test('an empty line keeps the level and clears the offsets', () => {
  const lineData = createLineData();
  parseLine('  a b', lineData);
  parseLine('', lineData);
  expect(lineData).toEqual({ indent: ' ', level: 2, offsetHead: 0, offsetTail: 0 });
});

test.each(['', '  ', ' \n', 'e\u0301', '\ud83d', 4, null])('refuses the indent %j', (indent) => {
  expect(() => createLineData(indent)).toThrow('exactly one character');
});

test.each(['', ' a b'])('returns the record that it filled from %j', (line) => {
  const lineData = createLineData();
  expect(parseLine(line, lineData)).toBe(lineData);
});

test.each([[null], [undefined], [4], [[]], [Buffer.from(' a')]])('refuses the line %j', (line) => {
  const lineData = createLineData();
  expect(() => parseLine(line, lineData)).toThrow('must be a string');
  expect(lineData).toEqual(createLineData());
});
