import { expect, test } from 'vitest';
import loadCases from '../../../adapters/json-schema/drafts.js';
import { findRemotes } from '../../../adapters/json-schema/remotes.js';
import { conform } from '../../support/cli.js';
import { project } from '../../support/project.js';

const HOST = 'http://localhost:1234';
const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';

const fileOf = (schema) => [{ description: 'g', schema, tests: [{ description: 't', data: 1, valid: true }] }];

function load(text) {
  const { cwd, read } = project({ 'tests/draft2020-12/a.json': text });
  return [...loadCases({ root: cwd, read })];
}

test('a case keeps its line, its numbers and the space in its strings', () => {
  const text = `[{"description": "group", "schema": {"const": 1.0, "title": "a \\" b\\\\"}, "tests": [
    {"description": "test", "data": [12345678901234567890, 1e400], "valid": false}]}]`;
  expect(load(text)).toEqual([
    {
      name: 'group > test',
      file: 'tests/draft2020-12/a.json',
      line: 2,
      tags: ['draft2020-12', 'required', 'all'],
      input: '{"schema":{"const":1.0,"title":"a \\" b\\\\"},"data":[12345678901234567890,1e400]}',
      output: 'false',
    },
  ]);
});

test.for([
  ['[\n{"schema": }]', 'a.json:2: not JSON'],
  ['[\n{"schema": true}]', 'a.json:2: "tests" is missing'],
  ['[]', 'a.json: expected a list of groups'],
])('%j is an error that names its place', ([text, message]) => {
  expect(() => load(text)).toThrow(message);
});

test('finds the remotes behind relative references, meta-schemas and other remotes, and no others', () => {
  const files = {
    'remotes/a/b/one.json': '{"$dynamicRef": "../two.json#x"}',
    'remotes/a/two.json': '{"$ref": "b/one.json"}',
    'remotes/meta.json': '{}',
  };
  const schema = {
    $schema: `${HOST}/meta.json`,
    $id: `${HOST}/a/root.json`,
    items: { $id: 'b/', $ref: 'one.json#/$defs/x' },
    anyOf: [{ $ref: '#' }, { $ref: 'urn:example:a' }, { $ref: 'https://example.invalid/a.json' }],
    properties: { $ref: { const: null } },
  };
  expect(Object.fromEntries(findRemotes(schema, (path) => files[path]))).toEqual(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path.replace('remotes', HOST), text])),
  );
});

test('up to draft 4, it is `id` that changes the base of a reference', () => {
  const schema = { id: `${HOST}/a/`, $id: `${HOST}/b/`, items: { $ref: 'c.json' } };
  const { cwd, read } = project({
    'tests/draft4/a.json': fileOf(schema),
    'tests/draft6/a.json': fileOf(schema),
    'remotes/a/c.json': {},
    'remotes/b/c.json': {},
  });
  const remotes = [...loadCases({ root: cwd, read })].map(({ input }) => Object.keys(JSON.parse(input).remotes));
  expect(remotes).toEqual([[`${HOST}/b/c.json`], [`${HOST}/a/c.json`]]);
});

test.for([
  [[], { 'draft2020-12': [] }],
  [['optional'], { 'draft2020-12/optional': [] }],
  [['format'], { 'draft2020-12/optional/format': [null, true] }],
  [['draft4'], { draft4: [DRAFT_4] }],
  [['draft4', 'optional'], { 'draft4/optional': [DRAFT_4] }],
  [['draft4', 'all'], { draft4: [DRAFT_4], 'draft4/optional': [DRAFT_4], 'draft4/optional/format': [DRAFT_4, true] }],
])('the tags %j choose the folders of a partial checkout, and tell a function of them', async ([tags, told]) => {
  // Each schema is what the function should be told, so it can check that itself.
  const folders = ['draft2020-12', 'draft4'].flatMap((draft) => [
    draft,
    `${draft}/optional`,
    `${draft}/optional/format`,
  ]);
  const made = project({
    ...Object.fromEntries(folders.map((folder) => [`tests/${folder}/a.json`, fileOf(told[folder] ?? false)])),
    'mine.mjs': 'export const isValid = (schema, data, ...told) => JSON.stringify(told) === JSON.stringify(schema);',
  });
  const mine = ['--js=./mine.mjs:isValid', '--arguments=schema,data,dialect,assertFormats'];
  const { code, stderr, results } = await conform(
    ['--preset=json-schema', '--from=.', ...mine, ...tags.map((tag) => `--tag=${tag}`)],
    made,
  );
  expect(code, stderr).toBe(0);
  expect(results.cases.map(({ id }) => id)).toEqual(
    Object.keys(told).map((folder) => `tests/${folder}/a.json > g > t`),
  );
});

test('a config that extends the preset may use a partial checkout, but not a tag that the checkout lacks', async () => {
  const made = project({ 'tests/draft2020-12/a.json': fileOf(true) });
  const listWith = (settings) => {
    made.write('conformance.yaml', {
      extends: 'json-schema',
      implementations: { mine: { js: 'JSON:parse', ...settings } },
    });
    return conform(['list', '--from=.'], made);
  };
  expect(await listWith({})).toMatchObject({ code: 0, stdout: 'tests/draft2020-12/a.json > g > t\n' });
  expect(await listWith({ 'only-tags': 'draft7' })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no case has the tag "draft7"'),
  });
});

test('a folder that is no checkout of the suite is an error', async () => {
  expect(await conform(['list', '--preset=json-schema', '--from=.'], project())).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has no folder "tests"'),
  });
});
