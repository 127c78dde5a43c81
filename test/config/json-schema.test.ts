import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadConfig } from '../../harness/config/load.js';
import { presetFile, presetNames } from '../../harness/config/presets.js';
import { configJsonSchema } from '../../harness/config/schema.js';
import { ROOT } from '../support/cli.js';
import { project } from '../support/project.js';
import { diagnosticsOf } from '../support/suites.js';

const SCHEMA_FILE = join(ROOT, 'conformance.schema.json');
const validate = new Ajv({ allowUnionTypes: true }).compile(configJsonSchema());

// `npm test -- -u json-schema` writes it again.
test('the published schema is the one that the code uses', async () => {
  await expect(`${JSON.stringify(configJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(SCHEMA_FILE);
});

test.each(presetNames())('the config of the %s preset is valid', (name) => {
  validate(parse(readFileSync(presetFile(name), 'utf8'), { merge: true }));
  expect(validate.errors).toBeNull();
});

test.each([
  ['suites: test', true],
  ['suites: [{ inputs: "*.in", reject: true }]', true],
  ['implementations: { a: { command: [tool, 1.10], timeout: 5, reject-exit-code: [1, 65] } }', true],
  ['implementations: { a: { python: "json:loads", refuses: ValueError } }', true],
  ['implementations: { a: { command: a, build: [[make], strip a] } }', true],
  ['exclusive-tags: [[a, b], [c, d]]', true],
  ['suite: test', false],
  ['extends: nosuch', false],
  ['suites: [{ reject: true }]', false],
  ['implementations: { a: { command: a, timeout: soon } }', false],
  ['implementations: { a: { command: a, protocol: twoshot } }', false],
  ['implementations: { a: { command: a, reject-exit-code: 256 } }', false],
])('an editor and the loader agree on %s', (text, isValid) => {
  const file = project({ 'c.yaml': text }).path('c.yaml');
  expect(validate(parse(text))).toEqual(isValid);
  expect(diagnosticsOf(() => loadConfig(file)).length === 0).toEqual(isValid);
});
