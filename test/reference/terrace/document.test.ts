import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createStringReader, useDocument, useDocumentSync } from '../../../reference/terrace/index.js';

const TEXT = 'a 1\n b 2\n  c 3\n d\ne\n f';

function slowReader(text) {
  const read = createStringReader(text);
  return () => setImmediate(read());
}

async function heads(nodes) {
  let joined = '';
  for await (const node of nodes) joined += node.head;
  return joined;
}

describe.each([
  ['sync', useDocumentSync],
  ['async over a sync reader', (text, indent) => useDocument(createStringReader(text), indent)],
  ['async over an async reader', (text, indent) => useDocument(slowReader(text), indent)],
])('%s', (_, open) => {
  test('nodes keep their values after the document moves on', async () => {
    const [first, blank, indentOnly] = await open('\tkey  a b\n\n\t\t', '\t').collect();
    expect({ ...first }).toEqual({ head: 'key', tail: ' a b', content: 'key  a b', level: 1, lineNumber: 1 });
    expect(first.is('key')).toBe(true);
    expect(first.is('ke')).toBe(false);
    expect(first.isEmpty()).toBe(false);
    expect(first.raw()).toBe('\tkey  a b');
    expect(blank.level).toBe(1);
    expect(blank.isEmpty()).toBe(true);
    expect(indentOnly.level).toBe(2);
    expect(indentOnly.isEmpty()).toBe(true);
  });

  test('raw counts code points, so it can strip an astral indent', async () => {
    const [node] = await open('😀😀a b', '😀').collect();
    expect(node.level).toBe(2);
    expect(node.head).toBe('a');
    expect(node.raw(1)).toBe('😀a b');
    expect(node.raw(3)).toBe(' b');
    expect(node.raw(99)).toBe('');
  });

  test('queries read on from the shared position', async () => {
    const { find, filter, map, collect } = open(TEXT);
    expect((await find((node) => node.is('b'))).tail).toBe('2');
    expect(await heads(await filter((node) => node.level === 1))).toBe('df');
    expect(await map(String)).toEqual([]);
    expect(await collect()).toEqual([]);
    expect(await find(() => true)).toBeUndefined();
  });

  test('a loop left early loses no line', async () => {
    const document = open(TEXT);
    for await (const node of document) {
      for await (const _ of node.children()) break;
      break;
    }
    expect(await heads(document)).toBe('cdef');
  });

  test("a node whose scope is over does not get another's children", async () => {
    const document = open(TEXT);
    const a = await document.find((node) => node.is('a'));
    const e = await document.find((node) => node.is('e'));
    expect(await heads(a.children())).toBe('');
    expect(await heads(e.children())).toBe('f');
  });

  test('children are the run of deeper lines that follows', async () => {
    const documents = fc.array(fc.constantFrom('', 'x', ' x', '  ', '  x', '     x'), { minLength: 1 });
    const property = fc.asyncProperty(documents, fc.nat(), async (lines, choice) => {
      const text = `${lines.join('\n')}\n`;
      const all = await open(text).collect();
      const { lineNumber, level } = all[choice % all.length];
      const end = all.findIndex((node) => node.lineNumber > lineNumber && node.level <= level);
      const parent = await open(text).find((node) => node.lineNumber === lineNumber);
      const children = [];
      for await (const child of parent.children()) children.push(child);
      expect(children).toEqual(all.slice(lineNumber, end === -1 ? undefined : end));
    });
    await fc.assert(property, { seed: 1 });
  });

  test('the cursor works destructured, and hands back the line that ends a scope', async () => {
    const { next, level, line, head, tail, match } = open(TEXT);
    expect(level()).toBe(0);
    expect(line()).toBe('');
    expect(line(0)).toBe('');
    expect(head()).toBe('');
    expect(tail()).toBe('');
    expect(match('')).toBe(false);
    await next();
    await next(0);
    expect(level()).toBe(1);
    expect(line()).toBe('b 2');
    expect(line(0)).toBe(' b 2');
    expect(head()).toBe('b');
    expect(tail()).toBe('2');
    expect(match('b')).toBe(true);
    const steps = [];
    for (const scope of [1, 1, 1, 0, 0, -1, -1, -1]) steps.push((await next(scope)) && head());
    expect(steps).toEqual(['c', false, false, 'd', false, 'e', 'f', false]);
  });

  test('the cursor and the loops share one position', async () => {
    const document = open(TEXT);
    await document.find((node) => node.is('c'));
    expect(document.head()).toBe('c');
    await document.next();
    expect(await heads(document)).toBe('ef');
  });

  test('a bad indent throws at once', () => {
    expect(() => open('a', '  ')).toThrow('exactly one character');
  });
});

test('the sync form gives no promises, and the async form always does', () => {
  expect(useDocumentSync('a\nb').map((node) => node.head)).toEqual(['a', 'b']);
  expect([...useDocumentSync('a\nb')]).toHaveLength(2);
  expect(useDocumentSync('').next()).toBe(false);
  expect(useDocument('').next()).toBeInstanceOf(Promise);
});

test('an async callback may read children before the query goes on', async () => {
  expect(await useDocument(slowReader(TEXT)).map((node) => heads(node.children()))).toEqual(['bcd', 'f']);
  expect(await heads(await useDocument(TEXT).filter(async (node) => node.level === 0))).toBe('ae');
});

test('overlapping calls get their lines in order', async () => {
  const nodes = useDocument(slowReader('a\nb'))[Symbol.asyncIterator]();
  const results = await Promise.all([nodes.next(), nodes.next(), nodes.next()]);
  expect(results.map(({ value }) => value?.head)).toEqual(['a', 'b', undefined]);
});

test('recursion reaches a depth of 10,000', async () => {
  const lines = Array.from({ length: 10_000 }, (_, level) => `${' '.repeat(level)}a`);
  async function depth(nodes) {
    let deepest = 0;
    for await (const node of nodes) deepest = 1 + (await depth(node.children()));
    return deepest;
  }
  expect(await depth(useDocument(createStringReader(lines)))).toBe(10_000);
});

test('the reader is called only when a line is needed, and never after its end', async () => {
  const lines = ['a', null, 'b'];
  const { next } = useDocument(() => lines.shift());
  expect(await next()).toBe(true);
  expect(lines.length).toBe(2);
  expect(await next()).toBe(false);
  expect(await next()).toBe(false);
  expect(lines).toEqual(['b']);
});

test('a failing or misused reader gives an error', async () => {
  await expect(useDocument(() => Promise.reject(new Error('lost'))).collect()).rejects.toThrow('lost');
  await expect(useDocument(() => 1).collect()).rejects.toThrow('string or null');
  expect(() => useDocumentSync(slowReader('a')).collect()).toThrow('pass it to useDocument');
  expect(() => useDocument(['a'])).toThrow('needs text, or a reader');
});
