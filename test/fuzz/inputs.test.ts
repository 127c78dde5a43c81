import { expect, test } from 'vitest';
import { inputSource } from '../../harness/fuzz/inputs/make-inputs.js';
import { shrink } from '../../harness/fuzz/shrinking/shrink.js';

const caseOf = (text) => ({ input: Buffer.from(text), args: [], files: [], expectation: { kind: 'accept' } });

function inputsFrom(texts, { seed = 1, hasFields = false, count = 10_000 } = {}) {
  const next = inputSource([{ parents: texts.map(caseOf), hasFields }], undefined, { seed });
  return Array.from({ length: count }, () => next().input.toString());
}

async function shrunk(text, fails, { hasFields = false, maxBatch = 16 } = {}) {
  const findFailing = async (cases) => cases.findIndex(({ input }) => fails(input.toString()));
  const { input } = await shrink(caseOf(text), {
    findFailing,
    maxBatch,
    hasFields,
    until: new AbortController().signal,
  });
  return input.toString();
}

function hasTwins(text, length) {
  const words = text.split(/\W+/).filter((word) => word.length > length);
  return words.some((one) => words.some((other) => one !== other && one.slice(0, -1) === other.slice(0, -1)));
}

test('the seed alone decides the inputs', () => {
  const [one, again, other] = [1, 1, 2].map((seed) => inputsFrom(['a = 1'], { seed, count: 100 }));
  expect(again).toEqual(one);
  expect(other).not.toEqual(one);
});

test('size comes with shape', () => {
  const inputs = inputsFrom(['name = [12]\nlast = 2'], { count: 60_000 }).filter(({ length }) => length > 256);
  const shapes = {
    'repeated lines': (text) => text.split('name = [12]\nlast = 2\n').length > 256,
    'empty lines': (text) => text.includes(`]${'\n'.repeat(2048)}`),
    indentation: (text) => text.includes(`\n${' '.repeat(512)}last`),
    'twin lines': (text) => /^(name{256,} = .*)\n\1$/m.test(text),
    'a hazard after a long word': (text) => /e{256}\P{ASCII} = /u.test(text),
    'a repeated line': (text) => text.split('name = [12]\n').length > 2000,
    'numbered lines': (text) => text.includes('name1999 = [12]\nname2000 = [12]'),
    'a repeated token': (text) => /([=[\]])\1{2000}/.test(text) && !/\[{9}.*\]{9}/s.test(text),
    nesting: (text) => /\[{2000}12\]{2000}/.test(text.replace(/^[^[]*\[*(?=\[{2000})/, '')),
    twins: (text) => hasTwins(text, 4096),
    'a long word': (text) => text.split(/\W/).some((word) => word.startsWith('name') && word.length === 4097),
  };
  expect(Object.keys(shapes).filter((name) => !inputs.some(shapes[name]))).toEqual([]);
});

test('a text without brackets is nested by its indentation', () => {
  const stairs = Array.from({ length: 257 }, (_, level) => `${'\t'.repeat(level + 1)}b\n`).join('');
  expect(inputsFrom(['a\n\tb'], { count: 20_000 }).some((text) => text.includes(stairs))).toBe(true);
});

test('large cases get few turns, even where they are a family of their own', () => {
  const families = ['small', 'large\n'.repeat(10_000)].map((key) => ({ parents: [{ ...caseOf(key), key }] }));
  const next = inputSource(families, undefined, { seed: 1 });
  const fromLarge = Array.from({ length: 2000 }, next).filter(({ key }) => key !== 'small');
  expect(fromLarge.length).toBeGreaterThan(20);
  expect(fromLarge.length).toBeLessThan(120);
});

test('an object is varied field by field, and keeps its members and the spelling of its numbers', () => {
  const parents = ['{"path": "a.b", "data": {"a": [1.0, "x"]}}', '{"path": "c[0]", "data": [true, {"k": null}]}'];
  const inputs = inputsFrom(parents, { hasFields: true, count: 2000 });
  const values = inputs.map((text) => JSON.parse(text));
  expect(new Set(values.map((value) => `${Object.keys(value)} ${typeof value.path}`))).toEqual(
    new Set(['path,data string']),
  );
  expect(new Set(values.map(({ path }) => path)).size).toBeGreaterThan(500);
  expect(new Set(inputs.map((text) => text.split('"data"')[1])).size).toBeGreaterThan(300);
  expect(inputs.some((text) => !text.includes('"a.b"') && text.includes('[1.0, "x"]'))).toBe(true);
});

test('shrinks twins and brackets on both sides at once', async () => {
  const stem = 'k'.repeat(1000);
  const twins = await shrunk(`x = 1\n${stem}a = 2\n${stem}b = 3\n`, (text) => hasTwins(text, 256));
  expect(twins).toHaveLength(2 * 257 + 1);
  const depthOf = (text) => (text.split('[').length === text.split(']').length ? text.split('[').length - 1 : 0);
  const nested = await shrunk(`v = ${'[1, '.repeat(500)}2${']'.repeat(500)}`, (text) => depthOf(text) >= 20);
  expect(nested).toBe('['.repeat(20) + ']'.repeat(20));
});

test('a mark that is only a value is shrunk to a letter, though the same mark is syntax too', async () => {
  expect(await shrunk('name==', (text) => /^\w+=./.test(text))).toBe('a=a');
});

test('shrinks an object to an object with the same members, whatever the size of a batch', async () => {
  const text = '{"path": "foo.bar[*]", "data": {"list": [1, {"deep": [2, null]}], "more": "text"}}';
  const fails = (candidate) => JSON.parse(candidate).path.includes('*') && candidate.includes('null');
  for (const maxBatch of [1, 64]) {
    expect(await shrunk(text, fails, { hasFields: true, maxBatch })).toBe('{"path":"*","data":{"a":null}}');
  }
});
