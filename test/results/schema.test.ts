import { toJsonSchema } from '@valibot/to-json-schema';
import Ajv from 'ajv';
import { parse } from 'valibot';
import { expect, test } from 'vitest';
import { findMistake, resultsSchema } from '../../harness/results/schema.js';
import { GREEN, HOSTILE_TEXTS, hostile, MIXED, QUIETLY_RED } from '../report/samples.js';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';

const generated = { ...toJsonSchema(resultsSchema, { typeMode: 'output' }), title: 'terrace-conform results' };
const validate = new Ajv({ strict: true }).compile(generated);

// `npm test -- schema -u` writes it again.
test('the committed JSON Schema is the one that the reader uses', async () => {
  await expect(`${JSON.stringify(generated, null, 2)}\n`).toMatchFileSnapshot('../../reports/results.schema.json');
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
      expect(findMistake(changed) === undefined, `${key}: ${JSON.stringify(replacement)}`).toBe(verdicts.at(-1));
    }
    holder[key] = original;
  }
  expect(new Set(verdicts)).toEqual(new Set([true, false]));
});

const SUITE = `#schema test

describe Copy
 key copy
 it passes
  input a
  output a
 it differs
  input a\\xff
  args
   --flag
  file x.txt
   content
  output b
 it is skipped
  skip later
  input a
  output a
`;

test.for([[], ['--shard', '1/1'], ['--bail']].map((args) => ({ args })))(
  'a real run with $args is valid',
  async ({ args }) => {
    const node = (script) => [process.execPath, '-e', script];
    const implementations = {
      copy: { command: node('process.stdin.pipe(process.stdout)') },
      crash: { command: node('console.error("boom"); process.kill(process.pid, "SIGKILL")') },
      unbuilt: { command: node('0'), build: node('console.error("no"); process.exit(1)') },
      mute: { command: node('0'), protocol: 'persistent' },
      absent: { command: node('0'), requires: [{ tool: 'no-such-tool', install: 'nothing' }] },
    };
    const folder = project({
      'copy.tce': SUITE,
      'known.yaml': { crash: ['*passes', 'gone'].map((id) => ({ case: id, reason: 'old' })) },
      'conformance.yaml': { suites: ['copy.tce'], 'known-failures': 'known.yaml', implementations },
    });
    const { code, results } = await conform(args, folder);
    expect(code).toBe(1);
    expect(validate(results), JSON.stringify(validate.errors)).toBe(true);
    // Stricter than what is published: the harness itself writes no property that the schema lacks.
    const closed = JSON.parse(JSON.stringify(generated), (_, value) =>
      value?.properties ? { ...value, additionalProperties: false } : value,
    );
    const ajv = new Ajv();
    expect(ajv.validate(closed, results), ajv.errorsText()).toBe(true);
  },
);

function* placesIn(value) {
  if (typeof value !== 'object') return;
  for (const key of Object.keys(value)) {
    yield [value, key];
    yield* placesIn(value[key]);
  }
}
