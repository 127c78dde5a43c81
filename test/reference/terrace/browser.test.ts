import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import * as browser from '../../../reference/terrace/browser.js';
import * as everything from '../../../reference/terrace/index.js';
import { bundleScript } from './script.js';

test.each(['browser', 'index'])("%s.ts bundles for a browser and runs without Node's globals", async (entry) => {
  const script = `
    import { createStreamReader, useDocument } from './reference/terrace/${entry}.ts';
    globalThis.result = useDocument(createStreamReader(body)).map((node) => node.level + node.head);`;
  const globals = { TextDecoder, body: new Response('é 1\n  b').body };
  runInNewContext(bundleScript(script, { platform: 'browser', format: 'iife' }), globals);
  expect([...(await globals.result)]).toEqual(['0é', '2b']);
});

test('the browser entry lacks only the file and stdin readers', () => {
  const missing = Object.keys(everything).filter((name) => !(name in browser));
  expect(missing.sort()).toEqual(['createFileReader', 'createStdinReader']);
});
