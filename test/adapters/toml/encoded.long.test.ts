import { rmSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { temporaryFolder } from '../../support/project.js';

const cache = temporaryFolder();
// The module fetches its parser as it loads.
process.env.TERRACE_CONFORM_CACHE = cache;
const { normalize } = await import('../../../adapters/toml/compare/encoded.js');

afterAll(() => rmSync(cache, { recursive: true }));

test.for([
  ['"""x\r\ny\nz"""', 'x\r\ny\nz'],
  ["'''x\r\ny\\\r\n'''", 'x\r\ny\\\r\n'],
  ['"""\r\n\r\nx"""', '\r\nx'],
  ["'''\r\n\nx'''", '\nx'],
  ['"""x\\ \r\n\r\n y"""', 'xy'],
  ['"""x\\\\\r\ny"""', 'x\\\r\ny'],
  ['"""x\\r\n\\e"""', 'x\r\n\x1b'],
  ['""""\r\n\\e"""""', '"\r\n\x1b""'],
])('the string %j is %j, wherever it stands', ([source, value]) => {
  const string = { type: 'string', value };
  const document = `\uFEFF"😀" = ${source}\r\n[b]\r\nc = [{ d = ${source} }]\r\n`;
  expect(normalize(document, {})).toEqual({ '😀': string, b: { c: [{ d: string }] } });
});
