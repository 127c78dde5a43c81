import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeRequest, FrameReader, MARK_ENV } from '../../harness/execute/protocol/frames.js';
import { damaged, SEEDED } from '../support/properties.js';

const GREETING = Buffer.from('conform 1 test 1.0\n');
const frames = fc.array(
  fc.record({
    id: fc.nat(),
    status: fc.constantFrom('ok', 'reject', 'error'),
    body: fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes)),
  }),
);
const chunkSizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });

function encode(list) {
  return Buffer.concat([
    GREETING,
    ...list.flatMap(({ id, status, body }) => [Buffer.from(`${id} ${status} ${body.length}\n`), body]),
  ]);
}

function read(stream, sizes) {
  const reader = new FrameReader(1000);
  const found = [];
  for (let start = 0, step = 0; start < stream.length; start += sizes[step++ % sizes.length]) {
    found.push(...reader.read(stream.subarray(start, start + sizes[step % sizes.length])));
  }
  return {
    found,
    greeting: reader.greeting,
    isBroken: Boolean(reader.fault),
    isMidFrame: !reader.fault && reader.isMidFrame,
  };
}

test('a request counts bytes, not characters', () => {
  const question = { key: 'clé', input: Buffer.from('é\n'), args: [Buffer.from('-f'), Buffer.alloc(0)] };
  expect(Buffer.concat(encodeRequest({ id: 7, question })).toString()).toBe('7 4 3 0 2 0\ncléé\n-f');
});

test('frames read back the same however the stream is cut', () => {
  fc.assert(
    fc.property(frames, chunkSizes, (list, sizes) => {
      expect(read(encode(list), sizes)).toEqual({
        found: list,
        greeting: 'test 1.0',
        isBroken: false,
        isMidFrame: false,
      });
    }),
    SEEDED,
  );
});

test('marked frames read back the same whatever is printed between them', () => {
  const mark = `\x1e${MARK_ENV.TERRACE_CONFORM_MARK}`;
  const print = fc.oneof(fc.string(), fc.constantFrom('0 ok 1\nx', '\n', `${mark.slice(0, -1)}!`, 'x'.repeat(5000)));
  fc.assert(
    fc.property(frames, fc.array(print, { minLength: 1 }), chunkSizes, (list, prints, sizes) => {
      const parts = [GREETING, ...list.map((frame) => encode([frame]).subarray(GREETING.length))];
      const stream = parts.flatMap((part, index) => [Buffer.from(prints[index % prints.length] + mark), part]);
      expect(read(Buffer.concat([...stream, Buffer.from(prints[0])]), sizes)).toEqual({
        found: list,
        greeting: 'test 1.0',
        isBroken: false,
        isMidFrame: false,
      });
    }),
    SEEDED,
  );
});

test('a damaged stream never throws, and reads the same however it is cut', () => {
  fc.assert(
    fc.property(frames.map(encode).chain(damaged), chunkSizes, (stream, sizes) => {
      expect(read(stream, sizes)).toEqual(read(stream, [stream.length]));
    }),
    SEEDED,
  );
});

test.for(['1 ok -1\n', '1 ok 1e3\n', '1 OK 0\n', '1 ok 0\r\n', '1 ok 1001\n', ' 1 ok 0\n', 'x'.repeat(100)])(
  'refuses the header %j',
  (header) => {
    expect(read(Buffer.concat([GREETING, Buffer.from(header)]), [7]).isBroken).toBe(true);
  },
);
