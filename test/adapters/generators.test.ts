import fc from 'fast-check';
import { expect, test } from 'vitest';
import idvTexts from '../../adapters/idv/generator.js';
import terraceDocuments from '../../adapters/terrace/generator.js';
import { keys } from '../../adapters/terrace/js/keys.js';
import { parseIdv } from '../../reference/idv/index.js';

const sample = (generator, key) => fc.sample(generator({ fc, key }), { seed: 1, numRuns: 1000 });

test.each([terraceDocuments, idvTexts])('%o makes varied, mostly small, well-formed texts', (generator) => {
  const texts = sample(generator, undefined);
  expect(texts.filter((text) => !text.isWellFormed())).toEqual([]);
  expect(new Set(texts).size).toBeGreaterThan(600);
  expect(texts.filter((text) => text.length < 500).length).toBeGreaterThan(900);
});

test.each([
  ['linedata:tabs', /level [2-9]/],
  ['new-api:functional', /Found [1-9].*\nFound feature flags/],
  ['new-api:legacy-compat', /Config item/],
  ['new-api:node-methods', /is\(title\)=true/],
  ['document:tree', /^\d+ [2-9] /m],
])('Terrace documents often reach what %s looks at', async (key, pattern) => {
  const outputs = await Promise.all(sample(terraceDocuments, key).map((text) => keys.get(key)(Buffer.from(text))));
  expect(outputs.filter((output) => pattern.test(output)).length).toBeGreaterThan(50);
});

test('IDV texts are mostly valid, and reach merging and every error', () => {
  const outcomes = sample(idvTexts, 'get:merged-map').map((text) => {
    try {
      const idv = parseIdv(text);
      return idv.getMergedMap('Item').size < idv.getList('Item').length ? 'merged' : 'valid';
    } catch (error) {
      return error.message.replace(/^line \d+: /, '');
    }
  });
  expect(new Set(outcomes).size).toBe(5);
  expect(outcomes.filter((outcome) => outcome === 'valid' || outcome === 'merged').length).toBeGreaterThan(500);
});
