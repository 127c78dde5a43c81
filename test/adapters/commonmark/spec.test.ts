import { expect, test } from 'vitest';
import readSpec from '../../../adapters/commonmark/spec.js';

const FENCE = '`'.repeat(32);
const example = (words) => `${FENCE} ${words}\na\n.\nb\n${FENCE}\n`;
const casesIn = (text) => [...readSpec({ read: () => `# Part\n${text}` })];

test('an example of an extension is a case, and keeps its number', () => {
  expect(casesIn(['example table', 'example disabled', 'example '].map(example).join(''))).toMatchObject([
    { name: 'Part > example 1', tags: ['part', 'table'], skip: undefined },
    { name: 'Part > example 2', skip: expect.stringContaining('disabled') },
    { name: 'Part > example 3', input: 'a\n', output: 'b\n' },
  ]);
});

test.for([
  ['a misspelt fence', example('exmaple')],
  ['an example that is not closed', `${FENCE} example\na\n.\nb\n${example('example')}`],
  ['an example with no answer', `${FENCE} example\na\n${FENCE}\n${example('example')}`],
])('%s is an error', ([, text]) => {
  expect(() => casesIn(text)).toThrow('spec.txt:2: ');
});
