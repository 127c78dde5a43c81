import { expect, test } from 'vitest';
import { expectExcused, expectReported, FAULTS, plant } from './pairs.js';

// A case shows only that inputs of its own length are refused, so those of another length are in doubt, and new.
const RECOGNIZED = Object.keys(FAULTS).filter((name) => name !== 'refuses short input');

test.for(RECOGNIZED)('a known failure alone passes: it %s', (known) => expectExcused(known));

test.for([
  ['escapes %', 'a majority'],
  ['escapes %', 'a tie'],
  ['escapes %', 'a comparator'],
  ['refuses %', 'a majority'],
  ['refuses %', 'a tie'],
  ['crashes on %', 'no other'],
  ['hangs on %', 'no other'],
])('a known failure alone passes: it %s, beside %s', ([known, setup]) => expectExcused(known, setup));

test.for([
  ['escapes %', 'is wrong on two %'],
  ['escapes %', 'is wrong on a final %'],
  ['escapes %', 'drops NUL'],
  ['escapes %', 'refuses nothing'],
  ['escapes %', 'crashes on NUL'],
  ['is wrong on nothing', 'escapes %'],
  ['is wrong on two %', 'escapes %'],
  ['shouts beside %', 'loses all at %%'],
  ['reads Latin-1', 'is wrong beyond U+FFFF'],
  ['drops tabs', 'drops NUL'],
  ['trims', 'drops NUL'],
  ['trims', 'drops inner returns'],
  ['trims', 'is wrong on nothing'],
  ['lowers', 'drops tabs'],
  ['loses what is not ASCII', 'lowers'],
  ['reverses after #', 'drops tabs'],
  ['cuts at 40', 'drops NUL'],
  ['drops NUL', 'cuts at 40'],
  ['refuses %', 'refuses nothing'],
  ['refuses %', 'refuses short input'],
  ['refuses %', 'refuses NUL'],
  ['refuses %', 'refuses long input'],
  ['refuses nothing', 'refuses %'],
  ['refuses a leading space', 'refuses NUL'],
  ['refuses a leading space', 'refuses long input'],
  ['refuses NUL', 'refuses digits'],
  ['refuses digits', 'refuses %'],
  ['refuses long input', 'refuses NUL'],
  ['refuses a second =', 'refuses a final ='],
  ['refuses a final =', 'refuses a second ='],
  ['refuses brackets', 'refuses nothing'],
  ['throws on %', 'throws on nothing'],
  ['throws on %', 'throws on two %'],
  ['crashes on %', 'crashes on nothing'],
  ['crashes on %', 'crashes on NUL'],
  ['crashes on %', 'crashes on %4 elsewhere'],
  ['crashes on %', 'drops NUL'],
  ['hangs on %', 'hangs on nothing'],
  ['hangs on %', 'drops NUL'],
])('known: it %s; new: it %s', ([known, fresh]) => expectReported(known, fresh));

test.for([
  ['escapes %', 'is wrong on nothing', 'a majority'],
  ['escapes %', 'is wrong on nothing', 'a tie'],
  ['refuses %', 'refuses nothing', 'a majority'],
  ['escapes %', 'is wrong on two %', 'a comparator'],
  ['refuses %', 'refuses NUL', 'a tie'],
  ['crashes on %', 'crashes on nothing', 'no other'],
  ['hangs on %', 'hangs on nothing', 'no other'],
])('known: it %s; new: it %s, beside %s', ([known, fresh, setup]) => expectReported(known, fresh, setup));

test('with no majority, a finding names both sides and blames neither', async () => {
  const { stdout } = await plant('escapes %', 'drops NUL', 'a tie').fuzz();
  expect(stdout).toMatch(/^~ (mine and other|other and mine) differ: %/m);
  expect(stdout).toMatch(/^✗ .* > 1: (mine and other|other and mine) differ$/m);
});
