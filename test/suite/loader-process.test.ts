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
