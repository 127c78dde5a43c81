import { expect, test } from 'vitest';
import { createStringReader } from '../../../reference/terrace/string-reader.js';
import { readAll } from './read-all.js';

test.each([
  ['', 0, []],
  ['\n', 0, ['']],
  ['a\n\nb', 0, ['a', '', 'b']],
  ['a\r\nb\u2028c\n\n', 0, ['a\r', 'b\u2028c', '']],
  ['a\nb\nc', 2, ['c']],
  ['a', Number.MAX_SAFE_INTEGER, []],
  [['a', '', 'b', ''], 1, ['', 'b', '']],
])('reads %j from line %d, and then stays at the end', async (source, index, lines) => {
  const read = createStringReader(source, index);
  expect(await readAll(read)).toEqual(lines);
  expect(read()).toBeNull();
});

test.each([-1, 0.5, Number.NaN])('refuses the index %d', (index) => {
  expect(() => createStringReader('a', index)).toThrow(RangeError);
});
