// What the conformance suite cannot see through a driver.
import { expect, test } from 'vitest';
import { IdvError, parseIdv, readIdv, readString } from '../../../reference/idv/index.js';

test('a document line knows its place in the outermost text, at any depth', () => {
  const outer = parseIdv('# note\nA:\n  B:\n    one\n\n    two');
  expect(readIdv(outer.getProperty('A')).getProperty('B').document).toEqual([
    { text: 'one', number: 4 },
    { text: '', number: 5 },
    { text: 'two', number: 6 },
  ]);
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
  expect([tag.length, distinguisher.length, document.length]).toEqual([300_000, 1_000_002, 300_001]);
});
