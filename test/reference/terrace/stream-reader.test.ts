import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createStreamReader, createStringReader } from '../../../reference/terrace/index.js';
import { readAll } from './read-all.js';

const chunks = () => [Buffer.from('\ufeffa\r\n\xe9'), Buffer.from('b\n\n\ufeffc')];

test.each([
  ['an array', chunks],
  ['a Node stream', () => Readable.from(chunks())],
  ['a web stream', () => ReadableStream.from(chunks())],
  ['a web stream that is not iterable', () => ({ getReader: () => ReadableStream.from(chunks()).getReader() })],
  ['strings and bytes mixed', () => [Buffer.from('\ufeffa'), '\r\n\xe9', '', Buffer.from('b\n\n\ufeff'), 'c']],
  ['one buffer', () => Buffer.concat(chunks())],
])('reads %s, keeping U+FEFF and carriage returns', async (_, source) => {
  expect(await readAll(createStreamReader(source()))).toEqual(['\ufeffa\r', '\xe9b', '', '\ufeffc']);
});

test('gives the same lines wherever bytes or text are cut, valid or not', async () => {
  const piece = fc.constantFrom(
    ...['a', '\n', 'é', '😀', '\ufeff'].map((text) => [...Buffer.from(text)]),
    [0xf0, 0x9f],
  );
  const cut = (whole, size) =>
    Array.from({ length: Math.ceil(whole.length / size) }, (_, index) => whole.slice(index * size, (index + 1) * size));
  const property = fc.asyncProperty(
    fc.array(piece, { size: 'medium' }),
    fc.integer({ min: 1, max: 9 }),
    async (pieces, size) => {
      const bytes = Buffer.from(pieces.flat());
      const expected = await readAll(createStringReader(bytes.toString()));
      expect(await readAll(createStreamReader(cut(bytes, size)))).toEqual(expected);
      expect(await readAll(createStreamReader(cut(bytes.toString(), size)))).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('reads a line of two million bytes given one at a time in a reused buffer', async () => {
  const line = 'aé😀b'.repeat(250_000);
  function* bytes() {
    const chunk = new Uint8Array(1);
    for (const byte of Buffer.from(line)) yield chunk.fill(byte);
  }
  const [first, ...rest] = await readAll(createStreamReader(bytes()));
  expect(first === line).toBe(true);
  expect(rest).toEqual([]);
});

test('answers overlapping reads in order', async () => {
  const read = createStreamReader(Readable.from(['a\nb', '\n', 'c\nd\n']));
  expect(await Promise.all([read(), read(), read(), read(), read()])).toEqual(['a', 'b', 'c', 'd', null]);
});

test('keeps failing after the source fails, instead of giving half a line', async () => {
  async function* broken() {
    yield 'a\nhalf';
    throw new Error('lost');
  }
  const read = createStreamReader(broken());
  expect(await read()).toBe('a');
  await expect(read()).rejects.toThrow('lost');
  await expect(read()).rejects.toThrow('lost');
});

test.each([
  ['Node', (stream) => stream],
  ['web', (stream) => Readable.toWeb(stream)],
])('close() lets go of a %s stream', async (_, wrap) => {
  const stream = new Readable({ read() {} });
  stream.push('a\nb\n');
  const read = createStreamReader(wrap(stream));
  expect(await read()).toBe('a');
  await read.close();
  expect(stream.destroyed).toBe(true);
  expect(await read()).toBe(null);
});

test('explains a source or a chunk of the wrong kind', async () => {
  expect(() => createStreamReader({})).toThrow('needs a stream');
  await expect(createStreamReader([{}])()).rejects.toThrow('strings or Uint8Arrays');
});
