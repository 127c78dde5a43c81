import { readFileSync, writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import Ajv from 'ajv';
import { parse, safeParse } from 'valibot';
import { expect, test } from 'vitest';
import { resultsSchema } from '../../harness/results/schema.js';
import { GREEN, HOSTILE_TEXTS, hostile, MIXED, QUIETLY_RED } from '../report/samples.js';

const committed = JSON.parse(readFileSync('reports/results.schema.json', 'utf8'));
const validate = new Ajv({ strict: true }).compile(committed);

test('the committed JSON Schema is the one that the reader uses', () => {
  const generated = { ...toJsonSchema(resultsSchema, { typeMode: 'output' }), title: 'terrace-conform results' };
  if (process.env.UPDATE_SCHEMA) writeFileSync('reports/results.schema.json', JSON.stringify(generated, null, 2));
  else expect(committed, 'Run this test with UPDATE_SCHEMA=1, then format the file.').toEqual(generated);
});

test('both accept every sample, and the reader changes nothing', () => {
  for (const results of [GREEN, MIXED, ...QUIETLY_RED.map(([, each]) => each), ...HOSTILE_TEXTS.map(hostile)]) {
    expect(validate(results), JSON.stringify(validate.errors)).toBe(true);
    expect(parse(resultsSchema, results)).toEqual(results);
  }
});

test('properties from a later release are allowed at every level, and kept', () => {
  const later = JSON.parse(JSON.stringify(hostile('text')), (key, value) =>
    value?.constructor === Object && key !== 'results' ? { ...value, later: [1] } : value,
  );
  expect(validate(later)).toBe(true);
  expect(parse(resultsSchema, later)).toEqual(later);
});

test('both give the same verdict when any one value is dropped or replaced', () => {
  const results = hostile('text');
  const verdicts = [];
  for (const [holder, key] of placesIn(results)) {
    const original = holder[key];
    for (const replacement of [undefined, null, 'text', -1, 0, 1.5, true, [], {}]) {
      holder[key] = replacement;
      const changed = JSON.parse(JSON.stringify(results));
      verdicts.push(validate(changed));
      expect(safeParse(resultsSchema, changed).success, `${key}: ${JSON.stringify(replacement)}`).toBe(verdicts.at(-1));
    }
    holder[key] = original;
  }
  expect(new Set(verdicts)).toEqual(new Set([true, false]));
});

function* placesIn(value) {
  if (typeof value !== 'object') return;
  for (const key of Object.keys(value)) {
    yield [value, key];
    yield* placesIn(value[key]);
  }
}
