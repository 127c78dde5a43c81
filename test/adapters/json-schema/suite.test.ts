import { expect, test } from 'vitest';
import { findRemotes } from '../../../adapters/json-schema/remotes.js';
import loadCases from '../../../adapters/json-schema/suite.js';
import { project } from '../../support/project.js';

const HOST = 'http://localhost:1234';

function load(text, files = {}) {
  const { cwd, read } = project({ 'tests/draft2020-12/a.json': text, ...files });
  return [...loadCases({ root: cwd, read })];
}

test('a case keeps its line, its numbers and the space in its strings', () => {
  const text = `[{"description": "group", "schema": {"const": 1.0, "title": "a \\" b\\\\"}, "tests": [
    {"description": "test", "data": [12345678901234567890, 1e400], "valid": false}]}]`;
  const others = { 'tests/draft2020-12/optional/b.json': text, 'tests/draft7/a.json': text };
  expect(load(text, others)).toEqual([
    {
      name: 'group > test',
      file: 'tests/draft2020-12/a.json',
      line: 2,
      tags: [],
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
