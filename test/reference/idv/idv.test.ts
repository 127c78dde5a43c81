// What the conformance suite cannot see through a driver.
import { describe, expect, test, vi } from 'vitest';
import { Idv, IdvError, parseIdv, readIdv, readString, StringProperty } from '../../../reference/idv/index.js';

test('a document line knows its place in the outermost text, at any depth', () => {
  const outer = parseIdv('# note\nA:\n  B:\n    one\n\n    two');
  expect(readIdv(outer.getProperty('A')).getProperty('B').document).toEqual([
    { text: 'one', number: 4 },
    { text: '', number: 5 },
    { text: 'two', number: 6 },
  ]);
});

test('entries is a plain property, so that documents can be copied, saved and compared', () => {
  const entries = [{ tag: 'A', distinguisher: '1', document: [] }];
  expect(JSON.parse(JSON.stringify(parseIdv('A: 1')))).toEqual({ entries });
  expect(parseIdv('A: 1')).not.toEqual(parseIdv('A: 2'));
});

test('an error carries its line number', () => {
  expect(() => parseIdv('A:\nword')).toThrow(IdvError);
  expect(() => parseIdv('A:\nword')).toThrow(expect.objectContaining({ name: 'IdvError', lineNumber: 2 }));
});

test('merging leaves the entries as they were', () => {
  const idv = parseIdv('A: x\n  B: 1\nA: x\n  B: 2');
  expect(idv.getMergedMap('A').get('x').getList('B').map(readString)).toEqual(['1', '2']);
  expect(idv.getList('A').map(readString)).toEqual(['B: 1', 'B: 2']);
});

test('long runs of spaces, escapes and blank lines are read whole', () => {
  const [spaces, blanks] = [' '.repeat(1_000_000), '\n'.repeat(300_000)];
  const [{ tag, distinguisher, document }] = parseIdv(`${'\\:'.repeat(300_000)}: a${spaces}b\n c${blanks} d`).entries;
  expect(tag.length).toBe(300_000);
  expect(distinguisher.length).toBe(1_000_002);
  expect(document.length).toBe(300_001);
});

describe('the published API', () => {
  const pair = (distinguisher, lines) => [distinguisher, lines];
  const idv = Idv.parse('A: x\n  B: 1\n\n    more\nA: y\nC: z\nA: x\n  B: 2');

  test('getProperty and getList pass the distinguisher and the lines', () => {
    expect(idv.getProperty('A', pair)).toEqual(['x', ['B: 1', '', '  more']]);
    expect(idv.getList('A', StringProperty)).toEqual(['B: 1\n\n  more', 'y', 'B: 2']);
  });

  test('getMap passes the lines, of the last of equal distinguishers only', () => {
    const parse = vi.fn((lines) => lines.join());
    expect(idv.getMap('A', parse)).toStrictEqual({ x: 'B: 2', y: '' });
    expect(parse.mock.calls).toEqual([[['B: 2']], [[]]]);
  });

  test('getMergedMap passes the joined documents', () => {
    const lists = idv.getMergedMap('A', (merged) => merged.getList('B', StringProperty));
    expect(lists).toStrictEqual({ x: ['more', '2'], y: [] });
  });

  test('an absent tag calls nothing', () => {
    const getters = ['getProperty', 'getList', 'getMap', 'getMergedMap'];
    expect(getters.map((getter) => idv[getter]('constructor', expect.unreachable))).toEqual([null, [], {}, {}]);
  });

  test('a record holds __proto__ like any other name', () => {
    const record = Idv.parse('A: __proto__\n  text').getMap('A', (lines) => lines);
    expect(Object.entries(record)).toEqual([['__proto__', ['text']]]);
  });

  test('import and importLines add to it and return it', () => {
    const growing = Idv.parseLines(['A: 1', '  one']);
    expect(growing.import('A: 2').importLines(['A: 3\r'])).toBe(growing);
    expect(growing.getList('A', StringProperty)).toEqual(['one', '2', '3']);
  });

  test.each(['A: 2\nword', '  indented'])('a failed import of %j adds nothing', (text) => {
    const kept = new Idv().import('A: 1');
    expect(() => kept.import(text)).toThrow(IdvError);
    expect(kept.getList('A', pair)).toEqual([['1', []]]);
  });
});
