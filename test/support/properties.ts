import fc from 'fast-check';

/** Quick and repeatable. PROPERTY_RUNS and PROPERTY_SEED make a longer search. */
export const SEEDED = {
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 500),
};

const SYNTAX = [
  ...' \t\n\r\0\\#:-*&![]{}"\'|>,/.é😀',
  '\n  ',
  '\n\t',
  '\\u{',
  '\\x',
  '..',
  '__proto__',
  '<<: ',
  '---\n',
  '9'.repeat(30),
  '\uFEFF',
];

/** These bytes after a few random cuts, copies and insertions. */
export function damaged(original) {
  const place = fc.nat({ max: original.length });
  const piece = fc.oneof(
    fc.constantFrom('', ...SYNTAX).map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 2 }),
    fc.tuple(place, fc.nat({ max: 60 })).map(([start, length]) => original.subarray(start, start + length)),
  );
  return fc
    .array(fc.tuple(fc.noBias(place), fc.nat({ max: 6 }), piece), { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce(
        (bytes, [at, cut, insert]) => Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + cut)]),
        original,
      ),
    );
}

/** Bytes that are rich in what a suite file must escape. */
export const awkwardBytes = fc
  .array(
    fc.oneof(
      fc
        .constantFrom(...SYNTAX, '\n', '\n', ' ', '\\n', '\\s', 'it x', 'output', '\u2028', 'e\u0301')
        .map((text) => Buffer.from(text)),
      fc.uint8Array({ maxLength: 3 }),
    ),
  )
  .map((pieces) => Buffer.concat(pieces));
