import { expect, test } from 'vitest';
import { withSources } from '../support/suites.js';

function withLoader(code, files = {}) {
  const made = withSources([{ loader: './load.mjs' }], { 'load.mjs': code, ...files });
  return { ...made, load: () => made.load({ env: {} }), errors: () => made.errors({ env: {} }) };
}

test('readBytes gives the exact bytes of a file, which a watch then knows', () => {
  const bytes = Buffer.from([0xef, 0xbb, 0xbf, 0x0d, 0x0a, 0xff]);
  const code = 'export default ({ readBytes }) => [{ name: "a", input: readBytes("d/a"), accept: true }];';
  const { load, path } = withLoader(code, { 'd/a': bytes });
  expect(load()).toMatchObject({ cases: [{ input: bytes }], sideFiles: expect.arrayContaining([path('d/a')]) });
});

test.for([
  'Promise.reject(new Error("lost"))',
  'setTimeout(() => { throw new Error("lost"); }, 400)',
  'import("node:fs").then((fs) => fs.readFile(".", () => { throw new Error("lost"); }))',
])('a loader that leaves an error uncaught by %s fails', (leak) => {
  const { errors } = withLoader(`export default () => {\n${leak};\nreturn [{ name: 'a', input: '' }]; };`);
  expect(errors()).toEqual([expect.stringMatching(/^load.mjs:2: the loader failed: lost/)]);
});

test.for([
  ['[NaN]', /the output of its case 1 cannot be sent: JSON cannot hold NaN/],
  ['new (class Secret { #a })()', /hold the Secret \{\}/],
])("a loader's value %s is named in the error", ([value, message]) => {
  const { errors } = withLoader(`export default [{ name: 'a', input: '', output: ${value} }];`);
  expect(errors()).toEqual([expect.stringMatching(message)]);
});

test("a loader's value is written when it is yielded, with its own toJSON", () => {
  const { load } = withLoader(`export default function* () {
    const input = { url: new URL('a:b'), none: undefined };
    for (input.n of [1, 2]) yield { name: 'case ' + input.n, input };
  }`);
  expect(load().cases.map(({ input }) => String(input))).toEqual(['{"url":"a:b","n":1}', '{"url":"a:b","n":2}']);
});
